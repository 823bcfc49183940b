package org.eatf.ejb.metrics;

import java.time.Duration;
import java.util.Arrays;

/** Exact percentiles of the latest durations. Any thread may call. */
public final class RecentTimes {
    static final int KEPT = 10_000;

    /** In milliseconds, by nearest rank; all zero if there are no samples. */
    public record Percentiles(int samples, double p50, double p95, double p99, double max) {}

    private final long[] nanos = new long[KEPT];
    private long added;

    synchronized void add(Duration duration) {
        nanos[(int) (added++ % KEPT)] = duration.toNanos();
    }

    Percentiles percentiles() {
        long[] sorted = snapshot();
        Arrays.sort(sorted);
        return new Percentiles(sorted.length, at(sorted, 50), at(sorted, 95), at(sorted, 99), at(sorted, 100));
    }

    private synchronized long[] snapshot() {
        return Arrays.copyOf(nanos, (int) Math.min(added, KEPT));
    }

    private static double at(long[] sorted, int percent) {
        return sorted.length == 0 ? 0 : sorted[(sorted.length * percent + 99) / 100 - 1] / 1e6;
    }
}
