package org.eatf.persistence.internal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The thread that writes for the call's path, since a {@code write} to a stalled disk cannot be timed out. Changes gather
 * in their owners' queues, and one round writes them all: when somebody waits for it, or else after a few milliseconds.
 */
final class DiskWriter {

    private static final System.Logger LOG = System.getLogger(DiskWriter.class.getName());
    private static final long LINGER = TimeUnit.MILLISECONDS.toNanos(10);

    /** A wait is charged by whole slices, so a healthy write costs nothing, and a pause of the JVM only one slice. */
    private static final long SLICE = TimeUnit.MILLISECONDS.toNanos(2);

    /** The allowance grows back at a tenth of the time, so that many slow writes do not add up to a long delay. */
    private static final int REFILL_DIVISOR = 10;

    private final List<Runnable> queues = new CopyOnWriteArrayList<>();
    private final AtomicLong changes = new AtomicLong();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition wanted = lock.newCondition();
    private final Condition done = lock.newCondition();
    private final long longestWait;
    private long allowance;
    private long refilledAt = System.nanoTime();
    private long awaited;
    private boolean closed;
    private volatile long written;
    private volatile boolean writing;
    private volatile long overdueSince;
    private volatile boolean overdue;

    DiskWriter(Duration longestWait) {
        this.longestWait = longestWait.toNanos();
        allowance = this.longestWait;
    }

    void start() {
        Thread thread = new Thread(this::run, "eatf-disk-writer");
        thread.setDaemon(true);
        thread.start();
    }

    void add(Runnable writeQueue) {
        queues.add(writeQueue);
    }

    /** To be called after something has been queued. */
    void changed() {
        changes.incrementAndGet();
    }

    /** Returns when all changes so far are written, or the disk has taken too long. Then nobody waits until it keeps up. */
    void awaitWritten() {
        long target = changes.get();
        if (written >= target || overdue) {
            return;
        }
        lock.lock();
        try {
            awaited = Math.max(awaited, target);
            wanted.signal();
            while (written < target && !overdue && !closed) {
                // A writer that only waits for a processor is no slow disk.
                if (!done.await(SLICE, TimeUnit.NANOSECONDS) && writing && !spendSlice()) {
                    overdueSince = System.nanoTime();
                    overdue = true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            lock.unlock();
        }
    }

    /** For how long nobody has been waiting for the disk; zero while it keeps up. */
    Duration overdueFor() {
        return overdue ? Duration.ofNanos(System.nanoTime() - overdueSince) : Duration.ZERO;
    }

    void close() {
        lock.lock();
        try {
            closed = true;
            wanted.signal();
        } finally {
            lock.unlock();
        }
    }

    private boolean spendSlice() {
        long now = System.nanoTime();
        long earned = (now - refilledAt) / REFILL_DIVISOR;
        refilledAt = now;
        allowance = Math.max(0, Math.min(longestWait, allowance + earned) - SLICE);
        return allowance > 0;
    }

    private void run() {
        long reached = 0;
        long took = 0;
        while (awaitRound(reached, took)) {
            long target = changes.get();
            long began = System.nanoTime();
            if (target > reached) {
                writeAll();
            }
            reached = target;
            took = System.nanoTime() - began;
        }
    }

    private void writeAll() {
        writing = true;
        for (Runnable queue : queues) {
            try {
                queue.run();
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.ERROR, "A write to the data directory failed unexpectedly", e);
            }
        }
        writing = false;
    }

    /** Announces the last round, and returns whether there is to be another. */
    private boolean awaitRound(long reached, long took) {
        lock.lock();
        try {
            written = reached;
            overdue = overdue && took >= SLICE && changes.get() > reached;
            done.signalAll();
            long left = LINGER;
            while (left > 0 && awaited <= reached && !overdue && !closed) {
                left = wanted.awaitNanos(left);
            }
            return !closed;
        } catch (InterruptedException e) {
            closed = true;
            return false;
        } finally {
            lock.unlock();
        }
    }
}
