package org.eatf.callcontrol.internal.dialog;

import java.util.List;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.Sdp;

/** The PRACKs that the EATF receives (RFC 3262 3). */
public final class Pracks {
    /** What has become of a PRACK. */
    public sealed interface Outcome {}

    /** It has been answered, and has changed nothing. */
    public record Stale() implements Outcome {}

    /** It has acknowledged the response, and the EATF has answered it. */
    public record Answered() implements Outcome {}

    /** It has acknowledged the response, and is to be sent on in {@code frame}. */
    public record ToRelay(Dialog to, SipMessage frame) implements Outcome {}

    private Pracks() {}

    public static Outcome received(Turn turn, Dialog dialog, SipMessage prack) {
        Dialog.Reliable waiting = dialog.reliable;
        boolean offers = Sdp.of(prack) != null && dialog.negotiation.roleOf(prack, false) == Negotiation.Role.OFFER;
        // A PRACK so late that a newer offer is open would have its SDP taken for a second one.
        boolean outdated = offers && !dialog.negotiation.allowsOffer();
        boolean known = namesLastResponse(dialog, prack);
        if (waiting == null || outdated || !known) {
            // One that has crossed the failure of its INVITE changes nothing, but is still expected.
            turn.send(prack.response(known && (!offers || dialog.leg == Leg.REMOTE) ? 200 : 481, ""));
            return new Stale();
        }
        Dialog to = Provisionals.waitingFor(turn, dialog);
        if (to != null && (!offers || to.allows("PRACK"))) {
            Provisionals.stopWaiting(dialog);
            return new ToRelay(to, Sending.next(turn, to, "PRACK", prack).plus("RAck", waiting.rack()));
        }
        Provisionals.prackOnBehalfOf(turn, dialog);
        Provisionals.stopWaiting(dialog);
        // A PRACK cannot be refused, so an offer in it is answered from the last agreement; the PSAP is told
        // afterwards.
        Responding.accept(turn, dialog, prack);
        Responding.respond(turn, dialog, prack, Offers.standInResponse(turn, dialog, prack, Contents.status(200)));
        return new Answered();
    }

    private static boolean namesLastResponse(Dialog dialog, SipMessage prack) {
        Dialog.Sequence last = dialog.lastReliableSent;
        List<Long> named = HeaderText.words(prack.text("rack")).stream()
                .limit(2)
                .map(HeaderText::number)
                .toList();
        return last != null && named.equals(List.of(last.rseq(), last.cseq()));
    }
}
