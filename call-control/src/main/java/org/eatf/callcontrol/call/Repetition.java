package org.eatf.callcontrol.call;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The schedule on which a response is sent again until it is acknowledged (RFC 3261 13.3.1.4, RFC 3262 3). */
record Repetition(Instant next, Duration interval, Instant end) implements Serializable {

    /** 64 times T1: how long SIP waits for anything. */
    static final Duration PATIENCE = Duration.ofSeconds(32);

    private static final Duration T1 = Duration.ofMillis(500);
    private static final Duration T2 = Duration.ofSeconds(4);

    static Repetition from(Instant now) {
        return new Repetition(now.plus(T1), T1, now.plus(PATIENCE));
    }

    Repetition after(Instant now) {
        Duration doubled = Collections.min(List.of(interval.multipliedBy(2), T2));
        return new Repetition(Collections.min(List.of(now.plus(doubled), end)), doubled, end);
    }
}
