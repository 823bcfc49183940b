package org.eatf.callcontrol.call;

import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.message.SipMessage;

/**
 * Finds out whether a dormant call still has its remote leg. Without one it is over, whoever else may have a copy of it.
 *
 * <p>These requests repeat the last CSeq, since a higher one would put the old owner's next request out of order.
 */
final class DormantProbes {

    private DormantProbes() {}

    static void send(Turn turn) {
        Dialog remote = turn.call.remote();
        turn.call.probeAt = turn.now.plus(turn.settings.probeInterval());
        turn.decide(DecisionKind.PROBED, "OPTIONS on the remote leg: the call is inherited, and has been silent");
        turn.send(remote.request(
                "OPTIONS", remote.localCseq, Ids.via(turn.random), Messages.hopsLeft(Messages.NO_CONTENT)));
    }

    /** This node may be the one that is cut off, so silence counts only once the next hop has answered for itself. */
    static void unanswered(Turn turn, Event.Unanswered unanswered) {
        SipMessage request = unanswered.request();
        Dialog dialog = turn.call.dialogOf(unanswered.asResponse());
        boolean isProbe = request.is("OPTIONS") && !request.toTag().isEmpty();
        if (isProbe && unanswered.cause() == Event.Cause.TIMEOUT && dialog != null && dialog.id == turn.call.remoteId) {
            turn.send(Liveness.hopCheck(turn, dialog, dialog.localCseq));
        }
    }

    static void responded(Turn turn, SipMessage response) {
        Dialog remote = turn.call.dialog(turn.call.remoteId);
        if (remote == null || response.status() < 200 || !response.callId().equals(remote.callId)) {
            return;
        }
        // The question to the next hop is the only one that is asked outside a dialog.
        Dialog dialog = turn.call.dialogOf(response);
        boolean fromNextHop = dialog == null;
        if (dialog != null && dialog.id != remote.id) {
            return;
        }
        boolean denied = !fromNextHop && response.status() == 481;
        remote.missedProbes = fromNextHop || response.status() == 408 ? remote.missedProbes + 1 : 0;
        if (denied || remote.missedProbes >= Liveness.MISSES_TO_RELEASE) {
            Recovery.wake(turn, "taken up because its remote leg has gone");
            if (denied) {
                remote.spareBye();
            }
            Closing.release(turn, "the remote leg of an inherited call did not answer its probes");
        }
    }
}
