package org.eatf.callcontrol.internal.dialog;

import static java.util.Objects.requireNonNull;

import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The ACKs of 2xx responses, which are no part of any transaction (RFC 3261 13.2.2.4, 13.3.1.4). */
public final class Acknowledgements {
    private Acknowledgements() {}

    /** The dialog whose 2xx waits for the ACK that this dialog's peer owes; null if there is none. */
    public static @Nullable Dialog waitingFor(Turn turn, Dialog dialog) {
        Dialog.Unacknowledged waiting = dialog.unacknowledged;
        if (waiting == null) {
            return null;
        }
        Dialog to = turn.dialogs.find(waiting.ackTo());
        return to != null && to.owedAck >= 0 && to.owedAck == waiting.ackCseq() ? to : null;
    }

    /** The ACK that the dialog is owed, with this content. */
    public static SipMessage owed(Turn turn, Dialog to, SipMessage content) {
        return Frames.filled(frame(turn, to, to.owedAck, content), content);
    }

    public static void send(Turn turn, Dialog to, SipMessage ack) {
        to.owedAck = -1;
        to.lastAck = ack;
        Offers.see(turn, to, ack, true);
        turn.send(ack);
    }

    /** Acknowledges the peer's 2xx, if that is still to be done. */
    public static void sendOwed(Turn turn, Dialog to) {
        if (to.owedAck >= 0) {
            send(turn, to, Offers.withStandInAnswer(turn, to, owed(turn, to, Contents.NONE)));
        }
    }

    /** Sends the ACK that the other side waits for from this dialog's peer, and says whether there was one. */
    public static boolean sendOnBehalfOf(Turn turn, Dialog dialog) {
        Dialog to = waitingFor(turn, dialog);
        if (to != null) {
            sendOwed(turn, to);
        }
        return to != null;
    }

    /** Acknowledges a 2xx that the peer may have sent to a process that has ended. Without one, the peer ignores it. */
    public static void sendBlindly(Turn turn, Dialog to, long cseq) {
        send(turn, to, frame(turn, to, cseq, Contents.NONE));
    }

    public static void repeatLast(Turn turn, Dialog to) {
        if (to.lastAck != null) {
            turn.send(to.lastAck);
        }
    }

    /** A 2xx to an INVITE that is over: a repeat, or one that came after the EATF had given up. */
    public static void lateSuccess(Turn turn, Dialog dialog, SipMessage response) {
        if (dialog.lastAck != null && dialog.lastAck.cseq() == response.cseq()) {
            turn.send(dialog.lastAck);
        } else if (dialog.owedAck != response.cseq()) {
            turn.send(frame(turn, dialog, response.cseq(), Contents.NONE));
        }
    }

    /** The EATF's 2xx no longer waits for its ACK. */
    public static void stopWaiting(Turn turn, Dialog dialog) {
        dialog.unacknowledged = null;
        Byes.sendIfAllowed(turn, dialog);
    }

    /**
     * The peer has sent a request that shows it has the 2xx, so its ACK is only late (RFC 5407 3.1.4). Says whether one was
     * awaited.
     */
    public static boolean overtaken(Turn turn, Dialog dialog) {
        boolean awaited = dialog.awaitsAck();
        if (awaited) {
            sendOnBehalfOf(turn, dialog);
            stopWaiting(turn, dialog);
        }
        return awaited;
    }

    /** Sends the 2xx again if that is due, and says whether the time for its ACK has just run out. */
    public static boolean timesOut(Turn turn, Dialog dialog) {
        Dialog.Unacknowledged waiting = dialog.unacknowledged;
        if (waiting == null || !turn.isDue(waiting.retransmission().next())) {
            return false;
        }
        if (turn.isDue(waiting.retransmission().end())) {
            sendOnBehalfOf(turn, dialog);
            stopWaiting(turn, dialog);
            return true;
        }
        dialog.unacknowledged = new Dialog.Unacknowledged(
                waiting.response(), waiting.retransmission().after(turn.now), waiting.ackTo(), waiting.ackCseq());
        turn.send(waiting.response());
        return false;
    }

    /** Begins the retransmission anew, since the ACK may have gone to a process that has ended. */
    public static void doubt(Turn turn, Dialog dialog) {
        SipMessage response = requireNonNull(dialog.unacknowledged).response();
        sendOnBehalfOf(turn, dialog);
        dialog.unacknowledged = new Dialog.Unacknowledged(response, Retransmission.from(turn.now), Dialog.NONE, -1);
        dialog.ackInDoubt = true;
        turn.send(response);
    }

    public static boolean isInDoubt(Dialog dialog) {
        return dialog.ackInDoubt && dialog.awaitsAck();
    }

    private static SipMessage frame(Turn turn, Dialog to, long cseq, SipMessage cause) {
        return to.request("ACK", cseq, turn.newVia(), Frames.hopsLeft(cause));
    }
}
