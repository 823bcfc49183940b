package org.eatf.ejb.cluster;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Notices that the whole process has stood still, by a gap between two pulses. The event thread pulses too, since after a
 * pause it may run before any other. Any thread may call.
 */
final class Pauses {

    static final Duration PULSE = Duration.ofMillis(100);

    private final LongSupplier nanoTime;
    private long lastPulse;
    private long longestGap;

    Pauses(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        lastPulse = nanoTime.getAsLong();
    }

    synchronized void pulse() {
        long now = nanoTime.getAsLong();
        longestGap = Math.max(longestGap, now - lastPulse);
        lastPulse = now;
    }

    /** The longest gap since the last call. */
    synchronized Duration take() {
        pulse();
        Duration gap = Duration.ofNanos(longestGap);
        longestGap = 0;
        return gap;
    }
}
