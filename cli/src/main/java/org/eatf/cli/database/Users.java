package org.eatf.cli.database;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Who uses an embedded database, across processes, so that the last to leave stops it. Each process holds a shared file
 * lock, which the kernel drops even after kill -9. File locks belong to a process, so users within one are counted.
 */
final class Users {
    private static final long TURN = 0;
    private static final long PRESENCE = 1;
    private static final Map<Path, Users> IN_THIS_PROCESS = new HashMap<>();

    interface Action {
        void run() throws IOException;
    }

    private final Path file;
    private final FileChannel channel;
    private final FileLock presence;
    private int count;

    private Users(Path file) throws IOException {
        this.file = file;
        channel = FileChannel.open(file, CREATE, READ, WRITE);
        presence = channel.lock(PRESENCE, 1, true);
    }

    static Users join(Path directory) throws IOException {
        Path file = directory.toRealPath().resolve("users.lock");
        synchronized (IN_THIS_PROCESS) {
            Users users = IN_THIS_PROCESS.get(file);
            if (users == null) {
                users = new Users(file);
                IN_THIS_PROCESS.put(file, users);
            }
            users.count++;
            return users;
        }
    }

    /** Runs the action while no other user runs one. */
    synchronized void inTurn(Action action) throws IOException {
        FileLock turn = channel.lock(TURN, 1, false);
        try {
            action.run();
        } finally {
            turn.release();
        }
    }

    void leave(Action ifLast) throws IOException {
        synchronized (IN_THIS_PROCESS) {
            if (--count > 0) {
                return;
            }
            IN_THIS_PROCESS.remove(file);
            try (channel) {
                inTurn(() -> {
                    presence.release();
                    if (channel.tryLock(PRESENCE, 1, false) != null) {
                        ifLast.run();
                    }
                });
            }
        }
    }
}
