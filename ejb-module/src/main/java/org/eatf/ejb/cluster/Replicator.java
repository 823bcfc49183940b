package org.eatf.ejb.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eatf.persistence.internal.DataDisk;
import org.jspecify.annotations.Nullable;

/**
 * Writes calls to the grid from a thread of its own, since a write may block. A call has one write under way at a time,
 * and only its latest state waits behind it, so a slow member costs bounded memory. Any thread may call.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each task handles its own failure.
final class Replicator implements AutoCloseable {

    private static final long RETRY_MILLIS = 200;
    private static final long CLOSE_MILLIS = 2000;

    /** A write, and whether it or a later one has reached every member. */
    @SuppressWarnings("ArrayRecordComponent") // Writes are not compared.
    private record Write(byte @Nullable [] replica, CompletableFuture<Boolean> done) {}

    private final Grid grid;
    private final DataDisk disk;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "call-replicator"));
    private final Map<UUID, Write> underWay = new HashMap<>();
    private final Map<UUID, Write> waiting = new HashMap<>();

    Replicator(Grid grid, DataDisk disk) {
        this.disk = disk;
        this.grid = grid;
    }

    /** Null removes the call. */
    synchronized CompletableFuture<Boolean> write(UUID callId, byte @Nullable [] replica) {
        Write replaced = waiting.get(callId);
        Write write = new Write(replica, replaced == null ? new CompletableFuture<>() : replaced.done());
        if (underWay.putIfAbsent(callId, write) == null) {
            later(0, callId, write);
        } else {
            waiting.put(callId, write);
        }
        return write.done();
    }

    /** Gives what is under way a moment to arrive. */
    @Override
    public synchronized void close() {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(CLOSE_MILLIS);
        try {
            while (!underWay.isEmpty() && System.nanoTime() < end) {
                wait(20);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.shutdownNow();
    }

    private void later(long millis, UUID callId, Write write) {
        if (!thread.isShutdown()) {
            thread.schedule(() -> start(callId, write), millis, TimeUnit.MILLISECONDS);
        }
    }

    private void start(UUID callId, Write write) {
        // A successor would never state the facts of a step that it finds done.
        disk.awaitWritten();
        try {
            grid.write(callId, write.replica())
                    .whenComplete((result, failure) -> finished(callId, write, failure == null));
        } catch (RuntimeException e) {
            finished(callId, write, false);
        }
    }

    /** A write that failed is tried until it succeeds or a later one replaces it. */
    private void finished(UUID callId, Write write, boolean arrived) {
        write.done().complete(arrived);
        synchronized (this) {
            Write next = waiting.remove(callId);
            if (next == null && arrived) {
                underWay.remove(callId);
            } else {
                later(arrived ? 0 : RETRY_MILLIS, callId, next == null ? write : next);
            }
        }
    }
}
