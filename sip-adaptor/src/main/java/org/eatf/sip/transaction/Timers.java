package org.eatf.sip.transaction;

import java.time.Duration;

/** The times that the adaptor adds to those of RFC 3261. */
record Timers(Duration t1) {

    /** How long a transaction waits for its peer: 32 s. */
    Duration timeout() {
        return times(64);
    }

    /** How long a server may be silent before the next is tried: 4 s, by when RFC 4320 has it send a 100. */
    Duration failover() {
        return times(8);
    }

    /** How long a message may be under way: T4, 5 s. */
    Duration transit() {
        return times(10);
    }

    /** How long an INVITE may ring: 3 h. */
    Duration ringing() {
        return times(21_600);
    }

    /** Duration's own multiplication goes through BigDecimal. */
    private Duration times(int factor) {
        return Duration.ofNanos(t1.toNanos() * factor);
    }
}
