package org.eatf.cli.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What else a complaint may give to find a call by. Null leaves a filter off.
 *
 * @param upFrom with {@code upUntil}, a moment or a stretch of time at some point of which the call was up
 * @param imsi its digits
 * @param outcome as it is stored, or {@link #UNENDED}
 */
public record Clues(
        @Nullable Instant upFrom,
        @Nullable Instant upUntil,
        @Nullable String imsi,
        @Nullable String sipCallId,
        @Nullable String cell,
        @Nullable String psap,
        @Nullable String outcome) {
    public static final String UNENDED = "unended";
    public static final Clues NONE = new Clues(null, null, null, null, null, null, null);
}
