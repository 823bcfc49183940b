package org.eatf.callcontrol.internal.media;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How hard the EATF has tried to end a {@link Drift}, so that it never floods a peer with offers.
 *
 * @param effort a 491 costs 1, and any other outcome {@link #ROUND}
 * @param pausedUntil null if it may try now
 */
public record Backoff(int effort, @Nullable Instant pausedUntil) implements Serializable {
    public static final Backoff NONE = new Backoff(0, null);

    private static final int MAX_EFFORT = 30;
    private static final int ROUND = 5;
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);
    private static final Duration LONG_PAUSE = Duration.ofMinutes(2);

    public boolean isExhausted() {
        return effort == MAX_EFFORT;
    }

    public static Backoff afterExhaustion(Instant now) {
        return new Backoff(0, now.plus(LONG_PAUSE));
    }

    public Backoff afterSuccess() {
        return costing(ROUND);
    }

    public Backoff afterGlare(Instant retryAt) {
        return costing(1).pausing(retryAt);
    }

    public Backoff afterRefusal(Instant now) {
        return costing(ROUND).pausing(now.plus(PAUSE_AFTER_REFUSAL));
    }

    /** Null ends the pause. */
    public Backoff pausing(@Nullable Instant until) {
        return new Backoff(effort, until);
    }

    public Backoff withoutEffort() {
        return new Backoff(0, pausedUntil);
    }

    private Backoff costing(int cost) {
        return new Backoff(Math.min(MAX_EFFORT, effort + cost), pausedUntil);
    }
}
