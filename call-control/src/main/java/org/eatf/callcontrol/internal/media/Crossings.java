package org.eatf.callcontrol.internal.media;

import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/** Provisional responses and ACKs on their way from one dialog to another, with their media. */
public final class Crossings {
    private Crossings() {}

    /** Relays it as a response to {@code request}. A reliable one stays so, unless {@code to} still owes a PRACK. */
    public static void provisional(Turn turn, Dialog from, SipMessage response, Dialog to, SipMessage request) {
        SipMessage relayed = Frames.response(request, to.localTag, response);
        if (response.isReliableProvisional() && !Provisionals.owesPrack(to, request)) {
            SipMessage carried = MediaBridge.carry(turn, from, to, Provisionals.inSequence(to, relayed));
            Provisionals.relayReliably(turn, to, carried, from, response);
        } else {
            SipMessage plain = response.isReliableProvisional() ? Contents.unreliable(relayed) : relayed;
            Responding.send(turn, to, MediaBridge.carry(turn, from, to, plain), null);
            Provisionals.absorb(turn, from, response);
        }
    }

    /** Takes the ACK that the dialog awaits, and relays it if the other side awaits it too. */
    public static void ack(Turn turn, Dialog from, SipMessage ack) {
        Responding.accept(turn, from, ack);
        Dialog to = Acknowledgements.waitingFor(turn, from);
        if (to != null) {
            SipMessage relayed = MediaBridge.carry(turn, from, to, Acknowledgements.owed(turn, to, ack));
            // A UE that has given up on its re-INVITE sends no answer, and that must not cost the remote leg.
            boolean mayLackAnswer = turn.dialogs.rewritesSdp() && Sdp.of(relayed) == null;
            Acknowledgements.send(turn, to, mayLackAnswer ? Offers.withStandInAnswer(turn, to, relayed) : relayed);
        }
        Acknowledgements.stopWaiting(turn, from);
    }
}
