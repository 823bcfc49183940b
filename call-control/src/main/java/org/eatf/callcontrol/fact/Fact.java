package org.eatf.callcontrol.fact;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a call, at the time of the step that reports it. Text that comes from a message holds one
 * char per byte, and may hold any byte.
 */
public sealed interface Fact {

    /**
     * Ties messages to a call: those with this Call-ID whose From or To tag is the initiator's belong to the leg. It
     * comes before anything is sent on the leg.
     */
    record LegOpened(UUID callId, Leg leg, String sipCallId, String initiatorTag) implements Fact {}

    /**
     * An emergency INVITE arrived.
     *
     * @param imei 14 digits
     * @param caller the asserted number or URI, else the From URI
     * @param service the Request-URI
     * @param geolocation the Geolocation header's value
     * @param pidf the PIDF-LO body part, unparsed
     */
    record CallStarted(
            UUID callId,
            @Nullable String instanceId,
            @Nullable String imei,
            @Nullable String caller,
            String service,
            @Nullable String cell,
            @Nullable String icid,
            @Nullable String geolocation,
            @Nullable String pidf)
            implements Fact {}

    /** The PSAP answered; {@code psap} is its asserted identity, else its Contact. */
    record CallAnswered(UUID callId, @Nullable String psap) implements Fact {}

    /** Once per call. The last BYEs, their responses and a {@link TransferEnded} may still follow. */
    record CallEnded(UUID callId, Outcome outcome, Party endedBy, String reason) implements Fact {}

    /** An INVITE to the E-STN-SR arrived; {@code callId} is null if no call matched. */
    record TransferRequested(
            UUID transferId,
            @Nullable UUID callId,
            @Nullable String imei,
            @Nullable String caller,
            @Nullable String icid)
            implements Fact {}

    /**
     * Once per {@link TransferRequested}.
     *
     * @param respondedAt when the MSC got the PSAP's answer, or the failure
     * @param status the status of that response
     */
    record TransferEnded(
            UUID transferId,
            @Nullable UUID callId,
            Instant requestedAt,
            Instant respondedAt,
            int status,
            TransferResult result,
            String reason,
            @Nullable Phase phase,
            boolean ecall)
            implements Fact {}

    /** A choice of the EATF, with its reason in words. The detail holds no personal data. */
    record Decision(@Nullable UUID callId, DecisionKind kind, String detail) implements Fact {}
}
