package org.eatf.callcontrol.internal.recovery;

import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.internal.anchoring.Probes;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Liveness;
import org.eatf.callcontrol.message.SipMessage;

/**
 * Finds out whether a dormant call still has its remote leg. Without one it is over, whoever else may have a copy of it.
 *
 * <p>These requests repeat the last CSeq, since a higher one would put the old owner's next request out of order.
 */
final class DormantProbes {
    private DormantProbes() {}

    static void send(CallTurn turn) {
        Dialog remote = turn.dialogs.remote();
        Liveness.putOffProbe(turn);
        turn.decide(DecisionKind.PROBED, "OPTIONS on the remote leg: the call is inherited, and has been silent");
        turn.send(remote.request("OPTIONS", remote.lastCseq(), turn.newVia(), Frames.hopsLeft(Contents.NONE)));
    }

    /** This node may be the one that is cut off, so silence counts only once the next hop has answered for itself. */
    static void unanswered(CallTurn turn, Event.Unanswered unanswered) {
        SipMessage request = unanswered.request();
        Dialog dialog = turn.dialogs.of(unanswered.asResponse());
        boolean isProbe = request.is("OPTIONS") && !request.toTag().isEmpty();
        if (isProbe
                && unanswered.cause() == Event.Cause.TIMEOUT
                && dialog != null
                && dialog.id == turn.dialogs.remoteId()) {
            turn.send(dialog.hopCheck(dialog.lastCseq(), turn.newVia()));
        }
    }

    static void responded(CallTurn turn, SipMessage response) {
        Dialog remote = turn.dialogs.find(turn.dialogs.remoteId());
        if (remote == null || response.status() < 200 || !response.callId().equals(remote.callId)) {
            return;
        }
        // The question to the next hop is the only one that is asked outside a dialog.
        Dialog dialog = turn.dialogs.of(response);
        boolean fromNextHop = dialog == null;
        if (dialog != null && dialog.id != remote.id) {
            return;
        }
        if (fromNextHop || response.status() == 408) {
            remote.probeMissed();
        } else {
            remote.probeAnswered();
        }
        boolean denied = !fromNextHop && response.status() == 481;
        if (denied || remote.missedProbes() >= Probes.MISSES_TO_RELEASE) {
            Takeover.wake(turn, "taken up because its remote leg has gone");
            Ending.release(
                    turn, "the remote leg of an inherited call did not answer its probes", denied ? remote : null);
        }
    }
}
