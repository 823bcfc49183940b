package org.eatf.sip.admission;

import java.time.Duration;

/**
 * Tells overload from a passing queue, after CoDel (RFC 8289): only a queue that stands counts. It then refuses just the
 * calls that find the queue long, so the node stays busy with those that it can serve. Times are nanoseconds on a
 * monotonic clock. One thread calls.
 */
final class Congestion {
    /** A shorter wait is harmless: even two of them stay under T1, when peers begin to repeat. */
    private static final long HARMFUL = Duration.ofMillis(200).toNanos();

    private static final long INTERVAL = Duration.ofMillis(500).toNanos();
    private static final long TARGET = Duration.ofMillis(100).toNanos();
    private static final long CALM = Duration.ofSeconds(1).toNanos();

    /** Up to this rate a queue more likely comes from a cold JVM or a pause than from the calls, and is waited out. */
    private static final long MODEST_SPACING = Duration.ofSeconds(1).toNanos() / 250;

    private static final long MODEST_BURST = Duration.ofMillis(500).toNanos();
    private static final long MODEST_PATIENCE = Duration.ofSeconds(10).toNanos();
    private static final long UNBEARABLE = Duration.ofSeconds(3).toNanos();

    private sealed interface State {}

    private record Clear() implements State {}

    /** Every call since {@code since} has met a harmful delay; {@code delay} is the one at {@code checkedAt}. */
    private record Queueing(long since, long checkedAt, long delay) implements State {}

    private record Shedding(long lastRefusal) implements State {}

    private static final State CLEAR = new Clear();

    private State state = CLEAR;
    private long lastCall;
    /** A leaky bucket: how long the recent calls would take to arrive at the modest rate. */
    private long rush;

    Congestion(long now) {
        lastCall = now;
    }

    /** Takes note of a new call, which would wait for {@code delay}. */
    boolean refuses(long now, long delay) {
        long gap = now - lastCall;
        lastCall = now;
        // The calls that a pause held up come all at once, so a pause earns credit. Idle time does not.
        long floor = delay > HARMFUL ? -UNBEARABLE : 0;
        // The top is above the mark, or the first call after any short gap in a storm would look modest.
        rush = Math.min(2 * MODEST_BURST, Math.max(floor, rush - gap) + MODEST_SPACING);
        if (state instanceof Shedding shedding && now - shedding.lastRefusal() < Math.max(CALM, delay)) {
            if (delay > TARGET) {
                state = new Shedding(now);
            }
            return delay > TARGET;
        }
        state = watch(now, delay, gap);
        return state instanceof Shedding;
    }

    private State watch(long now, long delay, long gap) {
        if (delay <= HARMFUL) {
            return CLEAR;
        }
        // Between two calls far apart the queue may have been empty, unless its oldest entry was there all along.
        if (!(state instanceof Queueing queue) || gap > Math.max(INTERVAL, delay)) {
            return new Queueing(now, now, delay);
        }
        if (now - queue.checkedAt() < INTERVAL) {
            return queue;
        }
        boolean drains = delay < queue.delay() - queue.delay() / 10;
        boolean mayPass = rush < MODEST_BURST && delay < UNBEARABLE && now - queue.since() < MODEST_PATIENCE;
        return drains || mayPass ? new Queueing(queue.since(), now, delay) : new Shedding(now);
    }
}
