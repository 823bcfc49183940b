package org.eatf.sip.wire;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * The one thread that owns every socket, transaction and timer of the adaptor, which is why they need no locks and
 * messages keep their order. Nothing on it may block. A task that throws is counted and harms no other.
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Loop implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Loop.class.getName());
    private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(10);
    private static final Duration LAG_PROBE_INTERVAL = Duration.ofMillis(250);

    /** A shorter gap between two turns is only the way from one to the next. */
    private static final long SHORTEST_IDLE_TIME = TimeUnit.MICROSECONDS.toNanos(200);

    private static final long LONGEST_LENDING = TimeUnit.MILLISECONDS.toNanos(10);

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("eatf-sip"), Sockets.ioHandlers());
    private final EventLoop thread = group.next();
    private final Counters counters;
    private final Executor lender;
    private long idleAt = System.nanoTime();
    private long lastTurnEnded = idleAt;
    private long lastLogged = System.nanoTime() - LOG_INTERVAL;
    private volatile long lastLagProbe = System.nanoTime();
    private volatile long lastLateness;

    /** @param lender runs a task on the calling thread, and may then use that thread for what the task has caused */
    public Loop(Counters counters, Executor lender) {
        this.lender = lender;
        this.counters = counters;
        repeat(LAG_PROBE_INTERVAL, LAG_PROBE_INTERVAL, () -> {
            long now = System.nanoTime();
            lastLateness = now - lastLagProbe - LAG_PROBE_INTERVAL.toNanos();
            lastLagProbe = now;
        });
    }

    /** Any thread may call. Returns false if the loop has stopped. */
    public boolean execute(Runnable task) {
        try {
            thread.execute(() -> turn(task));
            return true;
        } catch (RejectedExecutionException e) {
            return false;
        }
    }

    public Future<?> schedule(Duration delay, Runnable task) {
        return thread.schedule(() -> turn(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** For a task that is never cancelled. */
    public void after(Duration delay, Runnable task) {
        schedule(delay, task);
    }

    public Future<?> repeat(Duration delay, Duration period, Runnable task) {
        return thread.scheduleAtFixedRate(() -> turn(task), delay.toNanos(), period.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** How late this thread is with its timers. Any thread may call. */
    public Duration lag() {
        long overdue = System.nanoTime() - lastLagProbe - LAG_PROBE_INTERVAL.toNanos();
        return Duration.ofNanos(Math.max(0, Math.max(overdue, lastLateness)));
    }

    /**
     * Runs a whole piece of work, such as one message, and lends the thread to the SBBs for its events. A thread that gets
     * no rest stops lending, so that a second core takes the SBBs, and this one stays free to shed calls.
     */
    void turn(Runnable task) {
        long now = System.nanoTime();
        if (now - lastTurnEnded >= SHORTEST_IDLE_TIME) {
            idleAt = now;
        }
        if (now - idleAt < LONGEST_LENDING) {
            lender.execute(() -> guard(task));
        } else {
            guard(task);
        }
        lastTurnEnded = System.nanoTime();
    }

    /** Runs a task here and now. Only the loop may call. */
    public void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            counters.add(Counter.FAULTS);
            if (System.nanoTime() - lastLogged >= LOG_INTERVAL) {
                lastLogged = System.nanoTime();
                LOG.log(System.Logger.Level.ERROR, "Fault in the SIP adaptor; for 10 s others are only counted", e);
            }
        }
    }

    EventLoop thread() {
        return thread;
    }

    /** Runs what is queued, closes every socket, and ends the thread. */
    @Override
    public void close() {
        thread.submit(() -> {}).awaitUninterruptibly(5, TimeUnit.SECONDS);
        group.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly(10, TimeUnit.SECONDS);
    }
}
