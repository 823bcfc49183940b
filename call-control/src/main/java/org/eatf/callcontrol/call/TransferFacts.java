package org.eatf.callcontrol.call;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What the audit trail is told of an MSC's request, whether or not a call matches. */
public final class TransferFacts {

    private TransferFacts() {}

    public static Fact requested(UUID transferId, @Nullable UUID callId, SipMessage invite) {
        DeviceId device = DeviceId.of(invite);
        return new Fact.TransferRequested(
                transferId,
                callId,
                device == null ? null : device.imei(),
                Identities.caller(invite),
                Identities.icid(invite));
    }

    /** Notes the first response that tells the MSC how its request went. */
    static void responded(Turn turn, int status) {
        Call.Transfer transfer = turn.call.transfer;
        if (transfer != null && (transfer.status() == 0 || status >= 300)) {
            turn.call.transfer = transfer.responded(status, turn.now);
        }
    }

    /** Reports the call's transfer, if that is still to be done. */
    static void ended(Turn turn, TransferResult result, String reason) {
        Call.Transfer transfer = turn.call.transfer;
        if (transfer != null) {
            turn.call.transfer = null;
            report(turn, transfer, result, reason);
        }
    }

    /** Reports a request that never became the call's transfer. */
    static void refused(Turn turn, Call.Transfer transfer, int status, String reason) {
        report(turn, transfer.responded(status, turn.now), TransferResult.REFUSED, reason);
    }

    private static void report(Turn turn, Call.Transfer transfer, TransferResult result, String reason) {
        turn.audit(new Fact.TransferEnded(
                transfer.id(),
                turn.call.id,
                transfer.requestedAt(),
                transfer.respondedAt(),
                transfer.status(),
                result,
                transfer.status() + ": " + reason,
                transfer.phase(),
                turn.call.origin.isEcall()));
    }
}
