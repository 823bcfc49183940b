package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.message.SipMessage;

/** The responses to the UE's initial INVITE, but for the failures. */
public final class SourceResponses {
    private SourceResponses() {}

    /** Gives the UE the PSAP's answer. */
    public static void answer(CallTurn turn, SipMessage response) {
        Dialog source = turn.dialogs.source();
        Dialog remote = turn.dialogs.remote();
        SipMessage answer =
                Frames.response(turn.call.sourceLeg.takeInvite(), source.localTag, announced(turn, response));
        turn.call.sourceLeg.dropHeldAnswer();
        source.confirm();
        SipMessage carried = MediaBridge.carry(turn, remote, source, answer);
        Responding.send(turn, source, Provisionals.withUnacknowledgedMedia(source, carried), remote);
    }

    /** Tells a UE that has come back what only the MSC has heard. */
    public static void catchUp(CallTurn turn) {
        SourceLeg leg = turn.call.sourceLeg;
        SipMessage invite = leg.invite();
        SourceLeg.HeldAnswer held = leg.heldAnswer();
        if (invite == null) {
            return;
        }
        if (held != null) {
            answer(turn, held.response());
        } else if (leg.takeWithheldRinging() && turn.dialogs.source().isOpen()) {
            SipMessage ringing = turn.dialogs.remote().withContact(Contents.status(180));
            Responding.respond(turn, turn.dialogs.source(), invite, announced(turn, ringing));
        }
    }

    /** The response with the phases before the answer in which both the UE and the EATF can transfer. */
    public static SipMessage announced(CallTurn turn, SipMessage response) {
        return turn.settings.transferBeforeAnswer()
                ? FeatureTags.announced(response, turn.call.origin.earlyPhases())
                : response;
    }
}
