package org.eatf.callcontrol.call;

import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/** Relays requests within a dialog to the other side, or answers them when they cannot go there. */
final class Relaying {

    private Relaying() {}

    /** A re-INVITE, or an UPDATE with an offer. */
    static void offer(Turn turn, Dialog from, SipMessage request) {
        Call call = turn.call;
        boolean returns = Returns.isReturn(call, from, request);
        if (from.leg == Leg.SOURCE && !returns && !(call.access instanceof Access.OnSource)) {
            turn.decide(DecisionKind.REQUEST_REFUSED, "488: an offer on the source leg during a transfer");
            turn.send(request.response(488, ""));
            return;
        }
        if (returns) {
            Returns.forgetWithdrawnOffer(turn, from);
        }
        if (!(request.is("INVITE") ? from.negotiation.allowsInvite() : from.negotiation.allowsOffer())) {
            turn.send(
                    from.negotiation.isBlockedByPeer()
                            ? request.response(500, "").plus("Retry-After", Integer.toString(turn.random.nextInt(11)))
                            : request.response(491, ""));
            return;
        }
        if (request.is("INVITE")) {
            Acknowledgements.overtaken(turn, from);
        }
        if (returns) {
            Returns.hold(turn, from, request);
        } else {
            offerToPeer(turn, from, request);
        }
    }

    /** Any request that leaves the media alone. */
    static void other(Turn turn, Dialog from, SipMessage request) {
        Dialog to = turn.call.peerOf(from);
        if (to != null) {
            forward(turn, from, request, to, Sending.next(turn, to, request.method(), request));
        } else {
            Sending.respond(turn, from, request, inPlaceOfAbsentPeer(request));
        }
    }

    /** Sends the request on in {@code frame}, the next request of {@code to}. */
    static void forward(Turn turn, Dialog from, SipMessage request, Dialog to, SipMessage frame) {
        accept(turn, from, request);
        send(turn, from, request, to, frame, Exchange.Purpose.RELAY);
    }

    static void accept(Turn turn, Dialog from, SipMessage request) {
        if (Messages.refreshes(request)) {
            from.refreshTarget(request);
        }
        Sending.see(turn, from, request, false);
    }

    static void send(
            Turn turn, Dialog from, SipMessage request, Dialog to, SipMessage frame, Exchange.Purpose purpose) {
        SipMessage relayed = MediaBridge.carry(turn, from, to, Messages.filled(frame, request));
        if (from.leg == Leg.SOURCE && turn.call.rewritesSdp && Messages.negotiates(request)) {
            relayed = Returns.withOriginalRecvInfo(turn.call, relayed);
        }
        Sending.start(turn, to, relayed, purpose, new Exchange.End(from.id, request));
    }

    /** The response for a request whose addressee has gone. It must not make the sender end a call that is being saved. */
    static SipMessage inPlaceOfAbsentPeer(SipMessage request) {
        if (Messages.negotiates(request)) {
            return Messages.status(491);
        }
        if (request.is("UPDATE")) {
            return Messages.status(200)
                    .plus("Contact", "<" + request.requestUri() + ">")
                    .plus(request.headers("session-expires"));
        }
        return Messages.status(request.is("OPTIONS") || request.is("PRACK") ? 200 : 480);
    }

    private static void offerToPeer(Turn turn, Dialog from, SipMessage request) {
        Call call = turn.call;
        Dialog to = call.peerOf(from);
        boolean awaitsUe = to != null && to.leg == Leg.SOURCE && !(call.access instanceof Access.OnSource);
        if (to == null || awaitsUe || !to.allows(request.method()) || Returns.held(call) != null) {
            turn.send(request.response(491, ""));
            return;
        }
        Sdp offer = from.leg == Leg.TARGET ? Sdp.of(request) : null;
        String conflict = offer == null ? null : Conflicts.refusal(turn, to, offer);
        if (conflict != null) {
            turn.decide(DecisionKind.REQUEST_REFUSED, "488: " + conflict);
            Sending.respond(turn, from, request, Conflicts.explained(to, Messages.status(488)));
            return;
        }
        forward(turn, from, request, to, Sending.next(turn, to, request.method(), request));
    }
}
