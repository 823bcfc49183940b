package org.eatf.callcontrol.internal.dialog;

import static java.util.Objects.requireNonNull;

import org.eatf.callcontrol.message.SipMessage;

/** What a response to one of the EATF's requests does to its exchange and its dialog. */
public final class Replies {
    private Replies() {}

    /** Takes a provisional response, and says whether it is news of an INVITE. */
    public static boolean proceeds(Turn turn, Exchange exchange, Dialog from, SipMessage response) {
        boolean news = response.is("INVITE") && Provisionals.accept(turn, from, response);
        if (news) {
            turn.exchanges.replace(exchange, exchange.asProceeding());
        }
        return news;
    }

    /** Takes a final response. A 2xx to an INVITE that nobody else will acknowledge gets its ACK. */
    public static void complete(Turn turn, Exchange exchange, Dialog from, SipMessage response) {
        Exchange.End out = requireNonNull(exchange.out());
        turn.exchanges.all.removeIf(open -> out.equals(open.out()));
        if (!response.isSuccess()) {
            from.lacksUpdate |= response.is("UPDATE") && Methods.isRefusedBy(response);
            Offers.see(turn, from, response, false);
            return;
        }
        if (Methods.refreshes(response)) {
            from.refreshTarget(response);
        }
        if (Methods.negotiates(out.request()) && from.negotiation.hasForgotten(response)) {
            turn.dialogs.offerLost(from);
        } else {
            boolean crossed = from.expectsRefreshes() && hasCrossedRefresh(exchange, from);
            Offers.see(turn, from, response, false);
            if (crossed && !from.expectsRefreshes()) {
                // The peer may have sent this before its own refresh, and then still counts on the EATF.
                turn.dialogs.offerLost(from);
            }
        }
        if (response.is("INVITE")) {
            Acknowledgements.sendOwed(turn, from);
            from.owedAck = response.cseq();
            if (exchange.in() == null) {
                Acknowledgements.sendOwed(turn, from);
            }
        }
    }

    /** The response to this request will never be known. Says whether that gives up an offer. */
    public static boolean lost(Dialog from, SipMessage request) {
        boolean hadOffer = from.negotiation.open() != null;
        from.see(request.response(500, ""), false);
        return hadOffer && from.negotiation.open() == null;
    }

    /** Whether the peer has refreshed the session while the EATF's own re-INVITE was under way. */
    private static boolean hasCrossedRefresh(Exchange exchange, Dialog from) {
        boolean own = exchange.purpose() == Exchange.Purpose.TRANSFER || exchange.purpose() == Exchange.Purpose.RESTORE;
        return own
                && requireNonNull(exchange.out()).request().is("INVITE")
                && from.refreshedAt != null
                && from.refreshedAt.isAfter(exchange.deadline().minus(Timeouts.TIMER_B));
    }
}
