package org.eatf.callcontrol.internal.release;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.TransferableSet;
import org.eatf.callcontrol.message.SipMessage;

/** A call whose source leg has gone before any MSC has it. Its remote leg is kept for a while. */
public final class BearerLoss {
    private BearerLoss() {}

    /** Whether this BYE or CANCEL is the P-CSCF's word that the bearer has gone, of a call that an MSC could still take. */
    public static boolean isReportedBy(CallTurn turn, SipMessage request) {
        return turn.call.access().sourceServes()
                && turn.settings.bearerLossReasons().stream().anyMatch(reason -> hasReason(request, reason))
                && !turn.settings.bearerLossWait().isZero()
                && TransferableSet.fork(turn.call, turn.settings) != null;
    }

    /** Ends the source leg, whose INVITE is refused with this tag if it is still open. */
    public static void reported(CallTurn turn, SipMessage request, String tag) {
        turn.dialogs.chooseRemote(requireNonNull(TransferableSet.fork(turn.call, turn.settings)).id);
        turn.call.sourceLeg.releasedBy(request);
        Closing.refuseSourceInvite(turn, Contents.status(487), tag);
        Closing.close(turn, turn.dialogs.source());
        awaitTransfer(turn);
    }

    /** Keeps the remote leg for an MSC that may still come, or ends the call if the wait is switched off. */
    public static void awaitTransfer(CallTurn turn) {
        Duration wait = turn.settings.bearerLossWait();
        if (wait.isZero()) {
            waitExpired(turn);
        } else {
            turn.call.move(state -> state.bearerLost(turn.now.plus(wait)));
            turn.decide(
                    DecisionKind.BEARER_LOSS_WAIT,
                    "no access leg is left; the remote leg is kept for " + wait.toMillis() + " ms");
        }
    }

    public static void waitExpired(CallTurn turn) {
        String reason = "the source leg was lost, and " + whatFollowed(turn);
        new Ending(Ending.unwanted(turn), Party.EATF, reason, turn.call.sourceLeg.release()).apply(turn);
    }

    private static String whatFollowed(CallTurn turn) {
        if (!turn.call.wasTransferRequested()) {
            return "no transfer followed";
        }
        return turn.call.transfers() == 0 ? "the transfer did not complete" : "no further transfer completed";
    }

    private static boolean hasReason(SipMessage request, String protocolAndCause) {
        int colon = protocolAndCause.indexOf(':');
        return request.hasReason(
                protocolAndCause.substring(0, colon), Integer.parseInt(protocolAndCause.substring(colon + 1)));
    }
}
