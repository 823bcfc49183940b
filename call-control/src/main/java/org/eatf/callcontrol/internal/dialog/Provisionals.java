package org.eatf.callcontrol.internal.dialog;

import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Provisional responses, and the PRACKs that the EATF sends for the reliable ones (RFC 3262). */
public final class Provisionals {
    private Provisionals() {}

    /** Takes a provisional response into its dialog; false for a repeat of a reliable one, which is dropped. */
    public static boolean accept(Turn turn, Dialog from, SipMessage response) {
        if (response.isReliableProvisional()) {
            Dialog.Sequence seen = from.lastReliableSeen;
            if (seen != null && seen.cseq() == response.cseq() && rseq(response) <= seen.rseq()) {
                return false;
            }
            from.lastReliableSeen = new Dialog.Sequence(response.cseq(), rseq(response));
        }
        Offers.see(turn, from, response, false);
        return true;
    }

    /** Acknowledges a reliable response that nobody else will. */
    public static void absorb(Turn turn, Dialog from, SipMessage response) {
        if (response.isReliableProvisional() && from.isOpen()) {
            prack(turn, from, rack(response));
        }
    }

    /** Whether the peer has yet to acknowledge a reliable response to this request, so that it can be sent no other. */
    public static boolean owesPrack(Dialog dialog, SipMessage request) {
        return dialog.reliable != null && dialog.reliable.response().cseq() == request.cseq();
    }

    /** The reliable response with the RSeq that the peer expects next. */
    public static SipMessage inSequence(Dialog to, SipMessage response) {
        Dialog.Sequence last = to.lastReliableSent;
        return last != null && last.cseq() == response.cseq() && last.rseq() + 1 != rseq(response)
                ? response.with("RSeq", Long.toString(last.rseq() + 1))
                : response;
    }

    /** Sends a reliable response of the EATF's own. */
    public static void sendReliably(Turn turn, Dialog to, SipMessage response) {
        send(turn, to, new Dialog.Reliable(response, Retransmission.from(turn.now), Dialog.NONE, ""));
    }

    /** Sends a reliable response whose PRACK goes on to {@code from}, for the response {@code received} there. */
    public static void relayReliably(Turn turn, Dialog to, SipMessage response, Dialog from, SipMessage received) {
        send(turn, to, new Dialog.Reliable(response, Retransmission.from(turn.now), from.id, rack(received)));
    }

    /** Sends the PRACK that the other side waits for from this dialog's peer, and says whether there was one. */
    public static boolean prackOnBehalfOf(Turn turn, Dialog dialog) {
        Dialog.Reliable waiting = dialog.reliable;
        Dialog to = waitingFor(turn, dialog);
        if (waiting == null || to == null) {
            return false;
        }
        dialog.reliable = new Dialog.Reliable(waiting.response(), waiting.retransmission(), Dialog.NONE, "");
        prack(turn, to, waiting.rack());
        return true;
    }

    /** Sends a PRACK that may not have arrived as a new request. Offer and answer have followed it already. */
    public static void prackAgain(Turn turn, Dialog to, SipMessage prack) {
        SipMessage frame = Sending.next(turn, to, "PRACK", Contents.NONE).plus("RAck", prack.text("rack"));
        SipMessage again = Frames.filled(frame, Offers.withRepeatedAnswer(turn, to, prack));
        Exchange.End out = new Exchange.End(to.id, again);
        turn.exchanges.all.add(new Exchange(Exchange.Purpose.NOTICE, null, out, turn.now.plus(Timeouts.BACKSTOP)));
        turn.send(again);
    }

    /** Begins the retransmission anew, since the time in which no process had the call must not count against the peer. */
    public static void repeatAnew(Turn turn, Dialog dialog) {
        if (dialog.reliable != null && dialog.reliable.retransmission() != null) {
            turn.send(dialog.reliable.response());
            reschedule(dialog, Retransmission.from(turn.now));
        }
    }

    /** No PRACK is expected any more. */
    public static void stopWaiting(Dialog dialog) {
        dialog.reliable = null;
    }

    /**
     * The 2xx with the SDP of a reliable response that the peer may never have got. Once the EATF has sent the PRACK in the
     * UE's place, the PSAP no longer holds its 2xx back for that (RFC 3262 3).
     */
    public static SipMessage withUnacknowledgedMedia(Dialog to, SipMessage ok) {
        Sdp unacknowledged = to.reliable == null ? null : Sdp.of(to.reliable.response());
        return unacknowledged != null && Sdp.of(ok) == null && unacknowledged.equals(to.negotiation.lastSent())
                ? unacknowledged.into(ok)
                : ok;
    }

    /** Sends the reliable response again if that is due, and says whether the time for its PRACK has just run out. */
    public static boolean timesOut(Turn turn, Dialog dialog) {
        Dialog.Reliable waiting = dialog.reliable;
        Retransmission schedule = waiting == null ? null : waiting.retransmission();
        if (waiting == null || schedule == null || !turn.isDue(schedule.next())) {
            return false;
        }
        if (turn.isDue(schedule.end())) {
            reschedule(dialog, null);
            return true;
        }
        reschedule(dialog, schedule.after(turn.now));
        turn.send(waiting.response());
        return false;
    }

    /** The EATF is sending the final response to the dialog's INVITE. */
    static void inviteEnded(Turn turn, Dialog dialog, boolean succeeded) {
        reschedule(dialog, null);
        if (succeeded) {
            // A PRACK may still follow a 2xx (RFC 3262 3). After a failure, its answer would pass for an offer.
            return;
        }
        Dialog to = waitingFor(turn, dialog);
        if (to != null && to.leg == Leg.REMOTE && to.negotiation.invite() != null && !turn.isClosingAll()) {
            // The PSAP would fail its INVITE without it.
            prackOnBehalfOf(turn, dialog);
        }
        stopWaiting(dialog);
    }

    /** The dialog that waits for the PRACK which this dialog's peer owes; null if there is none. */
    static @Nullable Dialog waitingFor(Turn turn, Dialog dialog) {
        return dialog.reliable == null ? null : turn.dialogs.open(dialog.reliable.prackTo());
    }

    private static void send(Turn turn, Dialog to, Dialog.Reliable reliable) {
        SipMessage response = reliable.response();
        to.reliable = reliable;
        to.lastReliableSent = new Dialog.Sequence(response.cseq(), rseq(response));
        Offers.see(turn, to, response, true);
        turn.send(response);
    }

    private static void reschedule(Dialog dialog, @Nullable Retransmission schedule) {
        Dialog.Reliable waiting = dialog.reliable;
        if (waiting != null) {
            dialog.reliable = new Dialog.Reliable(waiting.response(), schedule, waiting.prackTo(), waiting.rack());
        }
    }

    private static void prack(Turn turn, Dialog to, String rack) {
        SipMessage prack = Sending.next(turn, to, "PRACK", Contents.NONE).plus("RAck", rack);
        Sending.start(turn, to, Offers.withStandInAnswer(turn, to, prack), Exchange.Purpose.NOTICE, null);
    }

    private static long rseq(SipMessage response) {
        return HeaderText.number(response.text("rseq"));
    }

    private static String rack(SipMessage response) {
        return rseq(response) + " " + response.cseq() + " INVITE";
    }
}
