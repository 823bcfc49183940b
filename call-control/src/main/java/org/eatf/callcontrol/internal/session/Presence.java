package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When the two ends last showed that they have the call, and when they are asked next. */
public final class Presence implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Duration REDIAL_PROBE_PAUSE = Duration.ofSeconds(10);

    Instant heardAt;
    Instant ueSeenAt;
    boolean doubted;

    @Nullable
    Instant redialProbedAt;

    @Nullable
    Instant probeAt;

    Presence(Instant startedAt) {
        heardAt = startedAt;
        ueSeenAt = startedAt;
    }

    Presence(Presence other) {
        heardAt = other.heardAt;
        ueSeenAt = other.ueSeenAt;
        doubted = other.doubted;
        redialProbedAt = other.redialProbedAt;
        probeAt = other.probeAt;
    }

    /** When the latest message came, probes aside. It decides between two copies of a call. */
    public Instant heardAt() {
        return heardAt;
    }

    public void heard(Instant now) {
        heardAt = now;
    }

    /** The device has shown that it has this call. */
    public void deviceSeen(Instant now) {
        doubted = false;
        ueSeenAt = now;
    }

    /** The device has dialled again, so this call is in doubt until it is seen in it. */
    public void redialled() {
        doubted = true;
    }

    /** Whether a redial may cause a probe now, which then counts as sent. */
    public boolean takeRedialProbe(Instant now) {
        boolean allowed = redialProbedAt == null
                || !redialProbedAt.plus(REDIAL_PROBE_PAUSE).isAfter(now);
        redialProbedAt = allowed ? now : redialProbedAt;
        return allowed;
    }

    /** When a silent call is probed; null before the answer. */
    public @Nullable Instant probeAt() {
        return probeAt;
    }

    public void putOffProbe(Instant until) {
        probeAt = until;
    }
}
