package org.eatf.slee;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The event thread. It runs queued events and expired timers one at a time, in the order in which they arose. */
final class EventLoop {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

    private record Queued(Runnable task, long since) {}

    private final BlockingQueue<Queued> queue = new LinkedBlockingQueue<>();
    private final Thread thread = new Thread(this::run, "slee-events");
    private final Timers timers;
    private final Alarms alarms;
    private volatile boolean running = true;
    private volatile long busySince;
    private volatile boolean busy;

    EventLoop(Timers timers, Alarms alarms) {
        this.timers = timers;
        this.alarms = alarms;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Lets the events that are already queued finish first. */
    void stop(Runnable lastTask) {
        submit(() -> {
            running = false;
            lastTask.run();
        });
        try {
            thread.join(STOP_PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        running = false;
        thread.interrupt();
        queue.clear();
    }

    void submit(Runnable task) {
        if (running) {
            queue.add(new Queued(task, System.nanoTime()));
        }
    }

    int queued() {
        return queue.size();
    }

    Duration queueDelay() {
        Queued oldest = queue.peek();
        return oldest == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - oldest.since());
    }

    Duration busyFor() {
        return busy ? Duration.ofNanos(System.nanoTime() - busySince) : Duration.ZERO;
    }

    private void run() {
        while (running) {
            try {
                runNext();
            } catch (InterruptedException | RuntimeException | Error e) {
                if (running) {
                    alarms.fault("event delivery", e);
                }
            } finally {
                busy = false;
            }
        }
    }

    private void runNext() throws InterruptedException {
        // Under a backlog, a timeout must not overtake the answer that came in time.
        Queued head = queue.peek();
        long wait = timers.nanosUntilNext(head == null ? System.nanoTime() : head.since());
        if (wait <= 0) {
            markBusy();
            timers.fireNext();
            return;
        }
        Queued next = queue.poll(wait, TimeUnit.NANOSECONDS);
        if (next != null) {
            markBusy();
            next.task().run();
        }
    }

    private void markBusy() {
        busySince = System.nanoTime();
        busy = true;
    }
}
