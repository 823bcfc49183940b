package org.eatf.callcontrol;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.fact.Leg;
import org.jspecify.annotations.Nullable;

/**
 * A call as an operator sees it.
 *
 * @param state where the call stands, in a word or two
 * @param ended whether only its last transactions are left
 */
public record CallSummary(
        UUID callId,
        @Nullable String imei,
        @Nullable String caller,
        String service,
        Instant startedAt,
        @Nullable Instant answeredAt,
        String state,
        int transfers,
        boolean ended,
        List<LegSummary> legs) {

    /**
     * One dialog of the call.
     *
     * @param peer the peer's Contact URI
     * @param media the peer's speech address, port and direction; empty before an answer
     */
    public record LegSummary(Leg leg, String sipCallId, String state, String peer, String media) {}
}
