package org.eatf.callcontrol.internal.release;

import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Byes;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.ReturnRequests;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.message.SipMessage;

/** Ends dialogs so that every request has its response and every 2xx its ACK. */
public final class Closing {
    private Closing() {}

    /** Forgets the dialog without a word to its peer, and settles what the other side still expects from it. */
    public static void close(CallTurn turn, Dialog dialog) {
        if (!dialog.isOpen()) {
            return;
        }
        CallState call = turn.call;
        dialog.close();
        for (Exchange exchange :
                turn.exchanges.matching(open -> open.in() != null && (open.cameFrom(dialog) || open.wentTo(dialog)))) {
            // A UE that sees its return fail would cancel the INVITE, which another fork may still answer.
            boolean goesOn =
                    exchange.wentTo(dialog) || (ReturnRequests.isByUpdate(exchange) && call.sourceLeg.awaitsAnswer());
            if (goesOn && !call.isEnded()) {
                StandIns.answer(turn, exchange);
            } else {
                Responding.detach(turn, exchange, Contents.status(487));
            }
        }
        Acknowledgements.sendOwed(turn, dialog);
        Acknowledgements.sendOnBehalfOf(turn, dialog);
        if (!call.isEnded()) {
            Provisionals.prackOnBehalfOf(turn, dialog);
        }
        Provisionals.stopWaiting(dialog);
    }

    /** Closes the dialog, with a BYE if it is confirmed. */
    public static void hangUp(CallTurn turn, Dialog dialog, SipMessage content) {
        Byes.prepare(dialog, content);
        close(turn, dialog);
        Byes.sendIfAllowed(turn, dialog);
    }

    /** Closes an early dialog of the remote leg, and its partner towards the UE. */
    public static void closeFork(CallTurn turn, Dialog remote) {
        Dialog source = turn.dialogs.find(remote.partner());
        close(turn, remote);
        if (source != null) {
            close(turn, source);
        }
    }

    /** Ends the source leg, whether it is answered or not. */
    public static void releaseSource(CallTurn turn) {
        refuseSourceInvite(turn, Contents.status(480), turn.dialogs.source().localTag);
        hangUp(turn, turn.dialogs.source(), Contents.NONE);
    }

    /** Gives the UE's initial INVITE this failure, if it has no final response yet. That ends all its early dialogs. */
    public static void refuseSourceInvite(CallTurn turn, SipMessage failure, String tag) {
        if (turn.call.sourceLeg.awaitsAnswer()) {
            turn.send(Frames.response(turn.call.sourceLeg.takeInvite(), tag, failure));
            turn.dialogs.open(Leg.SOURCE).forEach(dialog -> close(turn, dialog));
        }
    }
}
