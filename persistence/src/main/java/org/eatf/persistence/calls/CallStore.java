package org.eatf.persistence.calls;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.DataDisk;
import org.jspecify.annotations.Nullable;

/**
 * The latest state of each live call. A thread of the store's own syncs and compacts. Any thread may call. While the disk
 * takes no writes, changes wait in memory. The store's own lock guards the log, and only those who write it take that.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A periodic task has no result.
public final class CallStore implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(CallStore.class.getName());
    private static final long LEAST_LOG_BYTES = 32 << 20;
    private static final long SYNC_MILLIS = 500;

    private final DataDisk disk;
    private final StateFiles files;
    private final long leastLogBytes;
    private final WaitingStates waiting;
    private final Runnable changed;
    private final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "call-store");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable RandomAccessFile log;
    private long logNumber;
    private long logBytes;
    private long syncedBytes;
    private long baseBytes;
    private volatile @Nullable String problem;

    private CallStore(Path folder, DataDisk disk, long leastLogBytes) {
        this.disk = disk;
        this.leastLogBytes = leastLogBytes;
        files = new StateFiles(folder, disk);
        waiting = new WaitingStates(disk.queueBytes());
        changed = disk.serve(this::writeWaiting);
    }

    /**
     * Opens the store, and gives {@code reader} each call that it holds. A change is with the operating system when its
     * method returns, so it survives the process.
     */
    public static CallStore open(Path folder, BiConsumer<UUID, byte[]> reader) throws IOException {
        return open(folder, reader, DataDisk.direct(DataDisk.Limits.NODE.queueBytes()));
    }

    /** The same, but a change never waits for the disk, and survives the process after {@link DataDisk#awaitWritten}. */
    public static CallStore open(Path folder, BiConsumer<UUID, byte[]> reader, DataDisk disk) throws IOException {
        return open(folder, reader, disk, LEAST_LOG_BYTES);
    }

    static CallStore open(Path folder, BiConsumer<UUID, byte[]> reader, DataDisk disk, long leastLogBytes)
            throws IOException {
        DurableFiles.restrict(Files.createDirectories(folder), "rwx------");
        CallStore store = new CallStore(folder, disk, leastLogBytes);
        long last = store.files.lastNumber();
        store.files.readLive(last, (callId, state) -> {
            store.waiting.foundInFiles(callId);
            reader.accept(callId, state);
        });
        store.logNumber = last;
        store.startLog();
        store.background.execute(() -> store.compact(last));
        store.background.scheduleWithFixedDelay(store::syncOrCompact, SYNC_MILLIS, SYNC_MILLIS, TimeUnit.MILLISECONDS);
        return store;
    }

    public void put(UUID callId, byte[] state) {
        waiting.put(callId, state);
        changed.run();
    }

    public void remove(UUID callId) {
        put(callId, WaitingStates.ENDED);
    }

    /** Why changes do not reach the disk; null while they do. */
    public @Nullable String problem() {
        String failure = problem;
        return failure == null && waiting.dropped() > 0
                ? "more states wait for the disk than memory is kept for"
                : failure;
    }

    /** Gives up on a disk that stays stalled. */
    @Override
    public void close() {
        background.shutdown();
        disk.finish(this::closeFiles);
        if (waiting.size() > 0) {
            LOG.log(
                    System.Logger.Level.ERROR,
                    "The disk did not take the last changes of " + waiting.size() + " calls");
        }
    }

    private void closeFiles() {
        try {
            background.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            if (log == null && waiting.size() > 0) {
                startLog();
            }
            writeWaiting();
            finish(log);
            log = null;
        }
    }

    private synchronized void writeWaiting() {
        for (int left = waiting.size(); left > 0 && log != null; ) {
            Map<UUID, byte[]> batch = waiting.batch();
            disk.writeRecords();
            ByteBuffer frames = ByteBuffer.allocate(batch.values().stream()
                    .mapToInt(state -> Frames.OVERHEAD + state.length)
                    .sum());
            batch.forEach((callId, state) -> Frames.put(frames, callId, state));
            try {
                log.write(frames.array());
                logBytes += frames.limit();
                waiting.written(batch);
            } catch (IOException e) {
                fail(e);
            }
            left = batch.isEmpty() ? 0 : left - batch.size();
        }
        if (log != null) {
            problem = null;
            Event gap = waiting.takeGap();
            if (gap != null) {
                disk.state(gap);
            }
        }
    }

    private void syncOrCompact() {
        RandomAccessFile current;
        long full;
        synchronized (this) {
            current = logBytes == syncedBytes ? null : log;
            syncedBytes = logBytes;
            // The log may grow as large as the base, so that compacting costs a constant share of the writes.
            full = log != null && logBytes > Math.max(leastLogBytes, baseBytes) ? logNumber : -1;
            if (log == null || full >= 0) {
                current = log;
                startLog();
            }
        }
        if (full >= 0) {
            finish(current);
            compact(full);
        } else if (current != null) {
            sync(current);
        }
    }

    private synchronized void startLog() {
        log = null;
        try {
            log = files.createLog(logNumber + 1);
        } catch (IOException e) {
            fail(e);
            return;
        }
        logNumber++;
        logBytes = 0;
        syncedBytes = 0;
        writeWaiting();
    }

    private void compact(long upTo) {
        try {
            baseBytes = upTo == 0 ? 0 : files.compact(upTo);
        } catch (IOException e) {
            // Nothing is lost: the logs stay, and the next compaction takes them too.
            baseBytes = 0;
        }
    }

    private void sync(RandomAccessFile file) {
        disk.watch(() -> {
            try {
                file.getFD().sync();
            } catch (IOException e) {
                fail(e);
            }
        });
    }

    private void finish(@Nullable RandomAccessFile file) {
        if (file != null) {
            try (file) {
                file.getFD().sync();
            } catch (IOException e) {
                problem = e.getMessage();
            }
        }
    }

    /** A log may now end in a torn frame, so it is never written again. */
    private synchronized void fail(IOException cause) {
        problem = String.valueOf(cause.getMessage());
        RandomAccessFile broken = log;
        log = null;
        if (broken != null) {
            try {
                broken.close();
            } catch (IOException e) {
                cause.addSuppressed(e);
            }
        }
    }
}
