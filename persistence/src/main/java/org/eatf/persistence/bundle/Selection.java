package org.eatf.persistence.bundle;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.chain.Link;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle is about: some calls, or else a period, which includes its start and not its end.
 *
 * @param callId the call, if there is just one
 */
public record Selection(
        @Nullable UUID callId,
        @Nullable Instant since,
        @Nullable Instant until,
        Set<UUID> calls) {

    public Selection(@Nullable UUID callId, @Nullable Instant since, @Nullable Instant until) {
        this(callId, since, until, callId == null ? Set.of() : Set.of(callId));
    }

    public static Selection ofCall(UUID callId) {
        return new Selection(callId, null, null);
    }

    /** At least one. */
    public static Selection ofCalls(Collection<UUID> calls) {
        UUID first = calls.iterator().next();
        return calls.size() == 1 ? ofCall(first) : new Selection(null, null, null, Set.copyOf(calls));
    }

    public static Selection ofPeriod(@Nullable Instant since, @Nullable Instant until) {
        return new Selection(null, micros(since), micros(until));
    }

    static Selection read(JsonLine header) {
        String calls = header.text("call_ids");
        return calls == null
                ? new Selection(header.id("call_id"), header.time("since"), header.time("until"))
                : ofCalls(Stream.of(calls.split(" ", -1)).map(UUID::fromString).toList());
    }

    void write(JsonLine header) {
        header.id("call_id", callId);
        if (calls.size() > 1) {
            header.text("call_ids", calls.stream().map(UUID::toString).sorted().collect(Collectors.joining(" ")));
        }
        header.time("since", since);
        header.time("until", until);
    }

    boolean includes(Link link) {
        if (!calls.isEmpty()) {
            return link.callId() != null && calls.contains(link.callId());
        }
        return (since == null || !link.at().isBefore(since))
                && (until == null || link.at().isBefore(until));
    }

    public String describe() {
        if (!calls.isEmpty()) {
            return callId == null ? calls.size() + " calls" : "call " + callId;
        }
        return "the period from " + (since == null ? "the beginning" : since) + " until "
                + (until == null ? "the export" : until);
    }

    private static @Nullable Instant micros(@Nullable Instant at) {
        return at == null ? null : at.truncatedTo(ChronoUnit.MICROS);
    }
}
