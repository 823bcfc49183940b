package org.eatf.sip.admission;

import java.time.Duration;

/**
 * Tells overload from a passing queue, after CoDel (RFC 8289): only a queue that stands counts. It then refuses just the
 * calls that find the queue long, so the node stays busy with those that it can serve. Times are nanoseconds on a
 * monotonic clock. One thread calls.
 */
final class Congestion {
    /** A shorter wait is harmless: even two of them stay under T1, when peers begin to repeat. */
    private static final long DELAY_THRESHOLD = Duration.ofMillis(200).toNanos();

    private static final long INTERVAL = Duration.ofMillis(500).toNanos();
    private static final long TARGET = Duration.ofMillis(100).toNanos();
    private static final long RECOVERY_TIME = Duration.ofSeconds(1).toNanos();

    /** Up to this rate a queue more likely comes from a cold JVM or a pause than from the calls, and is waited out. */
    private static final long LOW_RATE_SPACING = Duration.ofSeconds(1).toNanos() / 250;

    private static final long LOW_RATE_BURST = Duration.ofMillis(500).toNanos();
    private static final long LONGEST_DEFERRAL = Duration.ofSeconds(10).toNanos();
    private static final long LONGEST_DEFERRED_DELAY = Duration.ofSeconds(3).toNanos();

    private sealed interface State {}

    private record Clear() implements State {}

    /** Every call since {@code since} has met a harmful delay; {@code delay} is the one at {@code checkedAt}. */
    private record Queueing(long since, long checkedAt, long delay) implements State {}

    private record Shedding(long lastRefusal) implements State {}

    private static final State CLEAR = new Clear();

    private State state = CLEAR;
    private long lastCall;
    /** A leaky bucket: how long the recent calls would take to arrive at the low rate. */
    private long bucketLevel;

    Congestion(long now) {
        lastCall = now;
    }

    /** Takes note of a new call, which would wait for {@code delay}. */
    boolean refuses(long now, long delay) {
        long gap = now - lastCall;
        lastCall = now;
        // The calls that a pause held up come all at once, so a pause earns credit. Idle time does not.
        long floor = delay > DELAY_THRESHOLD ? -LONGEST_DEFERRED_DELAY : 0;
        // The top is above the mark, or the first call after any short gap in overload would pass for the low rate.
        bucketLevel = Math.min(2 * LOW_RATE_BURST, Math.max(floor, bucketLevel - gap) + LOW_RATE_SPACING);
        if (state instanceof Shedding shedding && now - shedding.lastRefusal() < Math.max(RECOVERY_TIME, delay)) {
            if (delay > TARGET) {
                state = new Shedding(now);
            }
            return delay > TARGET;
        }
        state = watch(now, delay, gap);
        return state instanceof Shedding;
    }

    private State watch(long now, long delay, long gap) {
        if (delay <= DELAY_THRESHOLD) {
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
        boolean mayPass = bucketLevel < LOW_RATE_BURST
                && delay < LONGEST_DEFERRED_DELAY
                && now - queue.since() < LONGEST_DEFERRAL;
        return drains || mayPass ? new Queueing(queue.since(), now, delay) : new Shedding(now);
    }
}
