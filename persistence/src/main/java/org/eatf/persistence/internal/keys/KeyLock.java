package org.eatf.persistence.internal.keys;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.eatf.persistence.chain.AuditFolder;
import org.jspecify.annotations.Nullable;

/** Keeps a node's key from changing, in any process, while it signs. It waits, and a thread may take it again. */
public final class KeyLock implements Closeable {

    /** A file's lock belongs to the whole process, so threads take turns first. */
    private static final Map<Path, ReentrantLock> TURNS = new ConcurrentHashMap<>();

    private final ReentrantLock turn;
    private @Nullable RandomAccessFile file;

    private KeyLock(ReentrantLock turn) {
        this.turn = turn;
    }

    @SuppressWarnings("LockNotBeforeTry") // It is held until close.
    static KeyLock take(AuditFolder folder) throws IOException {
        Path path = folder.root().resolve("signing.lock").toAbsolutePath().normalize();
        KeyLock lock = new KeyLock(TURNS.computeIfAbsent(path, any -> new ReentrantLock()));
        lock.turn.lock();
        // The last batch before a stop is signed too, though its thread may have been interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            if (lock.turn.getHoldCount() == 1) {
                lock.file = new RandomAccessFile(path.toFile(), "rw");
                lock.file.getChannel().lock();
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (file != null) {
                file.close();
            }
        } finally {
            turn.unlock();
        }
    }
}
