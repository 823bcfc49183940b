package org.eatf.callcontrol.internal.release;

import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * The end of a whole call.
 *
 * @param content goes into the BYEs and the CANCEL
 * @param gone a dialog that its peer has ended or denied, and that gets no BYE; or null
 */
public record Ending(
        Outcome outcome,
        Party party,
        String reason,
        SipMessage content,
        @Nullable Dialog gone) {
    public Ending(Outcome outcome, Party party, String reason, SipMessage content) {
        this(outcome, party, reason, content, null);
    }

    /** Ends the call by the EATF's own decision. */
    public static void release(CallTurn turn, String reason) {
        release(turn, reason, null);
    }

    public static void release(CallTurn turn, String reason, @Nullable Dialog gone) {
        new Ending(unwanted(turn), Party.EATF, reason, Contents.NONE, gone).apply(turn);
    }

    public static void byOperator(CallTurn turn, String reason) {
        new Ending(unwanted(turn), Party.OPERATOR, reason, Contents.NONE).apply(turn);
    }

    /** The outcome of a call that neither end has ended. */
    static Outcome unwanted(CallTurn turn) {
        return turn.call.isAnswered() ? Outcome.RELEASED : Outcome.FAILED;
    }

    /** Ends every leg, unless the call has ended already. */
    public void apply(CallTurn turn) {
        CallState call = turn.call;
        if (call.isEnded()) {
            return;
        }
        turn.beginClosingAll();
        Access left = call.move(Access::callEnded);
        TransferEnds.failed(turn, left, Contents.status(480), TransferResult.FAILED, "the call ended: " + reason);
        turn.audit(new Fact.CallEnded(call.id, outcome, party, reason));
        Closing.refuseSourceInvite(turn, Contents.status(outcome == Outcome.CANCELLED ? 487 : 480), call.sourceLeg.tag);
        for (Dialog dialog : turn.dialogs.all()) {
            if (gone != null && dialog.id == gone.id) {
                Closing.close(turn, dialog);
            } else {
                Closing.hangUp(turn, dialog, content);
            }
        }
        if (call.remoteLeg.isAt(RemoteLeg.Stage.RINGING)) {
            cancelSetup(turn, content.withoutBody());
        } else if (call.remoteLeg.isAt(RemoteLeg.Stage.ANSWERED)) {
            call.remoteLeg.setupOver();
        }
    }

    public static void cancelSetup(CallTurn turn, SipMessage content) {
        turn.send(Frames.cancel(turn.call.remoteLeg.cancelled(turn.now), content));
    }
}
