package org.eatf.callcontrol.internal.dialog;

import static java.util.Objects.requireNonNull;

import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Accepts and answers the requests that arrive in a dialog. */
public final class Responding {
    private Responding() {}

    /** Lets the dialog follow a request that is not refused out of hand. */
    public static void accept(Turn turn, Dialog from, SipMessage request) {
        if (Methods.refreshes(request)) {
            from.refreshTarget(request);
        }
        Offers.see(turn, from, request, false);
    }

    public static void respond(Turn turn, Dialog dialog, SipMessage request, SipMessage content) {
        send(turn, dialog, Frames.response(request, dialog.localTag, content), null);
    }

    /** Answers the exchange's sender now, and returns what is left of it. What it sent on runs to its end by itself. */
    public static Exchange detach(Turn turn, Exchange exchange, SipMessage content) {
        Exchange.End in = requireNonNull(exchange.in());
        respond(turn, turn.dialogs.get(in.dialog()), in.request(), content);
        Exchange rest = exchange.withoutSender();
        if (exchange.isHeld()) {
            turn.exchanges.remove(exchange);
        } else {
            turn.exchanges.replace(exchange, rest);
        }
        return rest;
    }

    /**
     * Sends a whole response; a 2xx to an INVITE is repeated until its ACK.
     *
     * @param ackTo the dialog that the ACK is to be relayed to
     */
    public static void send(Turn turn, Dialog dialog, SipMessage response, @Nullable Dialog ackTo) {
        Offers.see(turn, dialog, response, true);
        if (response.is("INVITE") && response.status() >= 200) {
            Provisionals.inviteEnded(turn, dialog, response.isSuccess());
        }
        if (response.is("INVITE") && response.isSuccess()) {
            dialog.ackInDoubt = false;
            dialog.unacknowledged = new Dialog.Unacknowledged(
                    response,
                    Retransmission.from(turn.now),
                    ackTo == null ? Dialog.NONE : ackTo.id,
                    ackTo == null ? -1 : ackTo.owedAck);
        }
        turn.send(response);
    }
}
