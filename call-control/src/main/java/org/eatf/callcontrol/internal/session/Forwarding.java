package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.message.SipMessage;

/** Sends a request, or its final response, on to another leg, in the terms that this leg knows. */
public final class Forwarding {
    private Forwarding() {}

    /** Sends an accepted request on in {@code frame}, the next request of {@code to}. */
    public static void request(
            CallTurn turn, Dialog from, SipMessage request, Dialog to, SipMessage frame, Exchange.Purpose purpose) {
        SipMessage relayed = MediaBridge.carry(turn, from, to, Frames.filled(frame, request));
        if (from.leg == Leg.SOURCE && turn.dialogs.rewritesSdp() && Methods.negotiates(request)) {
            relayed = turn.call.origin.withRecvInfo(relayed);
        }
        if (request.is("REFER")) {
            turn.call.referrals =
                    new Referral(from.id, request.cseq(), to.id, frame.cseq()).addedTo(turn.call.referrals);
        }
        relayed = DialogReferences.mapped(Referral.mapped(turn.call.referrals, from, relayed), turn::find);
        Sending.start(turn, to, relayed, purpose, new Exchange.End(from.id, request));
    }

    public static void response(CallTurn turn, Dialog from, SipMessage response, Dialog to, SipMessage request) {
        SipMessage relayed =
                Frames.response(request, to.localTag, Referral.mapped(turn.call.referrals, from, response));
        Responding.send(turn, to, MediaBridge.carry(turn, from, to, relayed), from);
    }
}
