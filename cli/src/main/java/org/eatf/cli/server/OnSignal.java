package org.eatf.cli.server;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** Cleans up when the work ends, and on SIGTERM, SIGINT or SIGHUP. The clean-up must bear being run twice. */
public final class OnSignal implements AutoCloseable {
    private final Closeable cleanUp;
    private final Thread hook;

    /** @param status the exit status after a signal */
    public OnSignal(int status, Closeable cleanUp) {
        this.cleanUp = cleanUp;
        hook = new Thread(() -> Runtime.getRuntime().halt(cleanUpQuietly() ? status : 1), "stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** After a signal this never returns: whatever failure the stop caused in the work is no news. */
    @Override
    public void close() throws IOException {
        try {
            cleanUp();
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                while (true) {
                    LockSupport.park();
                }
            }
        }
    }

    private synchronized void cleanUp() throws IOException {
        cleanUp.close();
    }

    private boolean cleanUpQuietly() {
        try {
            cleanUp();
            return true;
        } catch (IOException e) {
            System.err.println("eatf: " + e.getMessage());
            return false;
        }
    }
}
