package org.eatf.callcontrol.internal.dialog;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The schedule on which a response is sent again until it is acknowledged (RFC 3261 13.3.1.4, RFC 3262 3). */
record Retransmission(Instant next, Duration interval, Instant end) implements Serializable {
    static Retransmission from(Instant now) {
        return new Retransmission(now.plus(Timeouts.T1), Timeouts.T1, now.plus(Timeouts.TIMER_B));
    }

    Retransmission after(Instant now) {
        Duration doubled = Collections.min(List.of(interval.multipliedBy(2), Timeouts.T2));
        return new Retransmission(Collections.min(List.of(now.plus(doubled), end)), doubled, end);
    }
}
