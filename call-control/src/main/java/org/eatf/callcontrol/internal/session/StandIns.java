package org.eatf.callcontrol.internal.session;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.dialog.SessionTimer;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.Sdp;

/**
 * The responses that the EATF gives in place of a side that has gone or no longer serves. None of them makes the sender
 * end a call that is being saved (RFC 5057 5.1). An offer of the EATF's own later makes up for what the other side has missed.
 */
public final class StandIns {
    private StandIns() {}

    /** Answers a request that has just arrived. */
    public static void answer(Turn turn, Dialog from, SipMessage request) {
        if (accepts(from, request)) {
            Responding.accept(turn, from, request);
        }
        Responding.respond(turn, from, request, response(turn, from, request));
    }

    /** Answers the exchange's sender, and returns what is left of the exchange. */
    public static Exchange answer(Turn turn, Exchange exchange) {
        Exchange.End in = requireNonNull(exchange.in());
        return Responding.detach(turn, exchange, response(turn, turn.dialogs.get(in.dialog()), in.request()));
    }

    /** Answers these requests of the PSAP's, which wait on the UE in this dialog. */
    public static void withdraw(Turn turn, Dialog source, Predicate<SipMessage> requests) {
        for (Exchange exchange : turn.exchanges.matching(open -> open.wentTo(source)
                && open.in() != null
                && requests.test(open.in().request()))) {
            turn.decide(DecisionKind.ACTED_FOR_UE, "answered a request of the PSAP's, which was waiting on the UE");
            Sending.cancel(turn, answer(turn, exchange), Contents.NONE);
        }
    }

    /** The content of the response to a request that came in this dialog. */
    public static SipMessage response(Turn turn, Dialog from, SipMessage request) {
        if (accepts(from, request)) {
            turn.dialogs.startRewritingSdp();
            SipMessage ok = Contents.status(200)
                    .plus("Contact", "<" + request.requestUri() + ">")
                    .plus(SessionTimer.accepting(request, from.sessionTimer()));
            return Offers.standInResponse(turn, from, request, ok);
        }
        if (Methods.negotiates(request) || owesAnswer(from, request)) {
            return Contents.status(491);
        }
        return request.is("PRACK") ? Contents.status(200) : Contents.tryAgain();
    }

    /** A refresh without an offer is accepted, and so is the UPDATE of a UE that comes back. */
    private static boolean accepts(Dialog from, SipMessage request) {
        if (!request.is("INVITE")) {
            return request.is("UPDATE") && (!Methods.negotiates(request) || ReturnRequests.hasCause(from, request));
        }
        Negotiation.Invite pending = from.negotiation().invite();
        return !ReturnRequests.hasCause(from, request)
                && Sdp.of(request) == null
                && from.agreed() != null
                && from.negotiation().open() == null
                && (pending == null || pending.awaitsOffer());
    }

    private static boolean owesAnswer(Dialog from, SipMessage request) {
        return from.negotiation().roleOf(request.response(200, ""), true) == Negotiation.Role.ANSWER;
    }
}
