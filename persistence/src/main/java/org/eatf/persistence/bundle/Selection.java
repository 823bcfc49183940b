package org.eatf.persistence.bundle;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.eatf.persistence.chain.Link;
import org.jspecify.annotations.Nullable;

/** What a bundle is about: one call, or else a period, which includes its start and not its end. */
public record Selection(
        @Nullable UUID callId,
        @Nullable Instant since,
        @Nullable Instant until) {

    public static Selection ofCall(UUID callId) {
        return new Selection(callId, null, null);
    }

    public static Selection ofPeriod(@Nullable Instant since, @Nullable Instant until) {
        return new Selection(null, micros(since), micros(until));
    }

    boolean includes(Link link) {
        if (callId != null) {
            return callId.equals(link.callId());
        }
        return (since == null || !link.at().isBefore(since))
                && (until == null || link.at().isBefore(until));
    }

    public String describe() {
        if (callId != null) {
            return "call " + callId;
        }
        return "the period from " + (since == null ? "the beginning" : since) + " until "
                + (until == null ? "the export" : until);
    }

    private static @Nullable Instant micros(@Nullable Instant at) {
        return at == null ? null : at.truncatedTo(ChronoUnit.MICROS);
    }
}
