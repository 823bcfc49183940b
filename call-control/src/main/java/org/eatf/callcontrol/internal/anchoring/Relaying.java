package org.eatf.callcontrol.internal.anchoring;

import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Pracks;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.media.Conflicts;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Forwarding;
import org.eatf.callcontrol.internal.session.ReturnRequests;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.transfer.EarlyTransfers;
import org.eatf.callcontrol.internal.transfer.Returns;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Relays requests within a dialog to the other side, or answers them when they cannot go there. */
public final class Relaying {
    private Relaying() {}

    /** Takes any request in an open dialog but ACK, BYE and CANCEL. */
    public static void request(CallTurn turn, Dialog from, SipMessage request) {
        if (request.is("PRACK")) {
            prack(turn, from, request);
        } else if (Methods.negotiates(request)) {
            offer(turn, from, request);
        } else {
            other(turn, from, request);
        }
    }

    private static void prack(CallTurn turn, Dialog from, SipMessage prack) {
        Pracks.Outcome outcome = Pracks.received(turn, from, prack);
        if (outcome instanceof Pracks.ToRelay relay) {
            forward(turn, from, prack, relay.to(), relay.frame());
        } else if (outcome instanceof Pracks.Answered) {
            EarlyTransfers.prackAnswered(turn, from);
        }
    }

    /** A re-INVITE, or an UPDATE with an offer. */
    private static void offer(CallTurn turn, Dialog from, SipMessage request) {
        boolean returns = ReturnRequests.isReturn(turn.call, from, request);
        if (turn.call.isSuspended(from) && !returns && Sdp.of(request) != null) {
            turn.decide(DecisionKind.REQUEST_REFUSED, "488: an offer on the source leg during a transfer");
            turn.send(request.response(488, ""));
            return;
        }
        if (returns) {
            Returns.clearTheWay(turn, from, request);
        }
        Negotiation negotiation = from.negotiation();
        if (!(request.is("INVITE") ? negotiation.allowsInvite() : negotiation.allowsOffer())) {
            turn.send(
                    negotiation.isBlockedByPeer()
                            ? request.response(500, "").plus("Retry-After", Integer.toString(turn.random.nextInt(11)))
                            : request.response(491, ""));
            return;
        }
        if (request.is("INVITE")) {
            Transfers.ackOvertaken(turn, from);
        }
        if (returns) {
            Returns.hold(turn, from, request);
        } else {
            offerToPeer(turn, from, request);
        }
    }

    private static void offerToPeer(CallTurn turn, Dialog from, SipMessage request) {
        Dialog to = addressee(turn.call, from, request);
        if (to == null) {
            StandIns.answer(turn, from, request);
            return;
        }
        if (!to.allows(request.method()) || Returns.isWaiting(turn)) {
            turn.send(request.response(491, ""));
            return;
        }
        Sdp offer = from.leg == Leg.TARGET ? Sdp.of(request) : null;
        String conflict = offer == null ? null : Conflicts.refusal(turn, to, offer);
        if (conflict != null) {
            turn.decide(DecisionKind.REQUEST_REFUSED, "488: " + conflict);
            Responding.respond(turn, from, request, Conflicts.explained(to, Contents.status(488)));
            return;
        }
        forward(turn, from, request, to, Sending.next(turn, to, request.method(), request));
    }

    /** Any request that leaves the media alone. */
    private static void other(CallTurn turn, Dialog from, SipMessage request) {
        Dialog to = addressee(turn.call, from, request);
        if (ReturnRequests.isReturn(turn.call, from, request)) {
            Returns.hold(turn, from, request);
        } else if (to == null) {
            StandIns.answer(turn, from, request);
        } else {
            forward(turn, from, request, to, Sending.next(turn, to, request.method(), request));
        }
    }

    private static void forward(CallTurn turn, Dialog from, SipMessage request, Dialog to, SipMessage frame) {
        Responding.accept(turn, from, request);
        Forwarding.request(turn, from, request, to, frame, Exchange.Purpose.RELAY);
    }

    /**
     * Where the request goes; null if the EATF has to answer it. What a UE sent before it left, such as an eCall's data,
     * still gets through until the MSC has the call. Its refresh does not, since it would undo the MSC's target and timer.
     */
    private static @Nullable Dialog addressee(CallState call, Dialog from, SipMessage request) {
        Dialog to = call.peerOf(from);
        boolean outdated = call.isSuspended(from)
                && (Methods.refreshes(request) || !call.access().isSwitching());
        return to == null || outdated || call.isSuspended(to) ? null : to;
    }
}
