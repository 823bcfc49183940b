package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.message.SipMessage;

/** The end of an MSC's request: what the MSC is still to be told, and what the trail is told. */
public final class TransferEnds {
    private TransferEnds() {}

    /** Reports the transfer of the state that the call has just left, if it had one. */
    public static void completed(CallTurn turn, Access left) {
        Transfer transfer = left.transfer();
        if (transfer != null) {
            turn.call.transfers++;
            turn.call.sourceLeg.release = null;
            report(turn, transfer, TransferResult.COMPLETED, "the call is on the target leg");
        }
    }

    /** Gives the MSC's INVITE this failure and reports the transfer, as far as the state just left had either. */
    public static void failed(CallTurn turn, Access left, SipMessage failure, TransferResult result, String reason) {
        SipMessage invite = left.targetInvite();
        if (invite != null) {
            Responding.respond(turn, turn.dialogs.target(), invite, failure);
        }
        abandonOffer(turn);
        turn.call.unlistTargetInvite();
        Transfer transfer = left.transfer();
        if (transfer != null) {
            report(turn, invite == null ? transfer : transfer.responded(failure.status(), turn.now), result, reason);
        }
    }

    /** Refuses a request that never became the call's transfer. */
    public static void refused(CallTurn turn, Transfer transfer, SipMessage invite, SipMessage failure, String reason) {
        turn.call.transferRefused = true;
        report(turn, transfer.responded(failure.status(), turn.now), TransferResult.REFUSED, reason);
        turn.send(Frames.response(invite, turn.newTag(), failure));
    }

    /** The PSAP's response to the MSC's offer, if it has one, no longer moves the call. */
    public static void abandonOffer(CallTurn turn) {
        turn.exchanges.changePurpose(Exchange.Purpose.TRANSFER, Exchange.Purpose.ABANDONED_TRANSFER);
    }

    private static void report(CallTurn turn, Transfer transfer, TransferResult result, String reason) {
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
