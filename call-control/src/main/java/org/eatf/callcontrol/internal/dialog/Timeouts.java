package org.eatf.callcontrol.internal.dialog;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How long SIP waits. */
public final class Timeouts {
    /** 64 times T1 (RFC 3261 17.1.1.2). The waits for an ACK and for a PRACK are as long. */
    public static final Duration TIMER_B = Duration.ofSeconds(32);

    /** Past the transaction layer's own timeout, so that no exchange can last for ever. */
    public static final Duration BACKSTOP = Duration.ofSeconds(40);

    /** A person may have to accept a re-INVITE (RFC 3261 16.6). */
    static final Duration TIMER_C = Duration.ofMinutes(3);

    static final Duration T1 = Duration.ofMillis(500);
    static final Duration T2 = Duration.ofSeconds(4);

    private Timeouts() {}

    /** Null stands for never. */
    public static @Nullable Instant earlier(@Nullable Instant one, @Nullable Instant other) {
        return one == null || (other != null && other.isBefore(one)) ? other : one;
    }
}
