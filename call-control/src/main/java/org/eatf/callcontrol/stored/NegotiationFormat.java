package org.eatf.callcontrol.stored;

import java.util.Set;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.PayloadHistory;

/** The stored form of a dialog's offers and answers. */
public final class NegotiationFormat {

    private NegotiationFormat() {}

    public static void write(Out out, Negotiation negotiation) {
        out.optional(negotiation.agreed(), NegotiationFormat::write)
                .optional(negotiation.open(), NegotiationFormat::write)
                .optional(negotiation.invite(), NegotiationFormat::write)
                .optional(negotiation.lastSent(), Out::sdp);
    }

    public static void write(Out out, PayloadHistory history) {
        out.list(
                        history.used(),
                        (to, format) ->
                                to.number(format.number()).text(format.rtpmap()).text(format.fmtp()))
                .list(history.accepted(), Out::text);
    }

    private static void write(Out out, Agreement agreement) {
        out.sdp(agreement.ours()).sdp(agreement.theirs());
    }

    private static void write(Out out, Negotiation.Offer offer) {
        write(out.sdp(offer.sdp()).flag(offer.ours()), offer.transaction());
        out.flag(offer.inResponse()).optional(offer.preview(), Out::sdp);
    }

    private static void write(Out out, Negotiation.Invite invite) {
        write(out, invite.transaction());
        out.flag(invite.awaitsOffer()).optional(invite.before(), NegotiationFormat::write);
    }

    private static void write(Out out, Negotiation.Transaction transaction) {
        out.flag(transaction.ours()).number(transaction.cseq()).text(transaction.method());
    }

    public static Negotiation negotiation(In in) {
        return new Negotiation(
                in.optional(NegotiationFormat::agreement),
                in.optional(offer ->
                        new Negotiation.Offer(in.sdp(), in.flag(), transaction(in), in.flag(), in.optional(In::sdp))),
                in.optional(invite ->
                        new Negotiation.Invite(transaction(in), in.flag(), in.optional(NegotiationFormat::agreement))),
                in.optional(In::sdp));
    }

    public static PayloadHistory history(In in) {
        return new PayloadHistory(
                in.list(format -> new Format(in.integer(), in.text(), in.text())), Set.copyOf(in.list(In::text)));
    }

    private static Agreement agreement(In in) {
        return Agreement.of(in.sdp(), in.sdp(), true);
    }

    private static Negotiation.Transaction transaction(In in) {
        return new Negotiation.Transaction(in.flag(), in.number(), in.text());
    }
}
