package org.eatf.callcontrol.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Forwarding;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Negotiation;

/**
 * The UE's return to its source leg after a cancelled handover (TS 24.237 12.5.2). It comes with a re-INVITE, or before the
 * answer with an UPDATE. A UE cancels its call if that UPDATE fails, so the EATF accepts it wherever the PSAP does not.
 */
public final class Returns {
    /** Longer than any transfer that the re-INVITE may have to wait for. */
    private static final Duration REINVITE_HOLD_LIMIT = Duration.ofSeconds(70);

    /** Leaves the PSAP time to respond before the UE's transaction ends. */
    private static final Duration UPDATE_HOLD_LIMIT = Duration.ofSeconds(8);

    private Returns() {}

    /** An offer that the EATF withdrew while the UE was away may still be unanswered. It must not cost the return a 491. */
    public static void clearTheWay(CallTurn turn, Dialog source, SipMessage request) {
        if (request.is("UPDATE")) {
            StandIns.withdraw(turn, source, Methods::negotiates);
            Offers.takePreviewForAnswer(source);
        }
        Negotiation.Offer open = source.negotiation().open();
        boolean inUse = turn.exchanges.any(exchange -> (exchange.cameFrom(source) || exchange.wentTo(source))
                && exchange.in() != null
                && Methods.negotiates(exchange.in().request()));
        if (!inUse && (open == null || !open.inResponse())) {
            if (request.is("UPDATE")
                    && source.isConfirmed()
                    && source.negotiation().invite() != null) {
                // The failure of the withdrawn INVITE may take the UE back to before its UPDATE (RFC 6141 3.3).
                turn.dialogs.offerLost(source);
            }
            Offers.withdraw(source);
            turn.exchanges
                    .matching(exchange -> exchange.wentTo(source))
                    .forEach(exchange -> Sending.cancel(turn, exchange, Contents.NONE));
        }
    }

    /** Accepts the request, for {@link #proceed} to relay. */
    public static void hold(CallTurn turn, Dialog source, SipMessage request) {
        if (turn.dialogs.remoteId() == Dialog.NONE) {
            // No MSC has got as far as choosing a fork, and only the chosen one is restored before the answer.
            turn.dialogs.chooseRemote(source.partner());
        }
        Responding.accept(turn, source, request);
        Duration limit = request.is("UPDATE") ? UPDATE_HOLD_LIMIT : REINVITE_HOLD_LIMIT;
        turn.exchanges.hold(Exchange.Purpose.RETURN, source, request, turn.now.plus(limit));
    }

    /** The UE comes back on every early dialog that it has, and does not know which have ended while it was away. */
    public static void inEndedFork(CallTurn turn, Dialog source, SipMessage update) {
        turn.call.presence.deviceSeen(turn.now);
        Offers.settle(source);
        StandIns.answer(turn, source, update);
        leaveTarget(turn, update);
    }

    /** Whether a return waits to be relayed. */
    public static boolean isWaiting(CallTurn turn) {
        return turn.exchanges.any(Exchange::isHeld);
    }

    /** Releases the target leg for each return that waits, and relays its request when it can. */
    public static void proceed(CallTurn turn) {
        turn.exchanges.matching(Exchange::isHeld).forEach(held -> proceed(turn, held));
    }

    /**
     * A re-INVITE first waits for the final response to the MSC's INVITE. An UPDATE does not, since that response may be as
     * far off as the PSAP's answer.
     */
    private static void proceed(CallTurn turn, Exchange held) {
        Exchange.End in = requireNonNull(held.in());
        SipMessage request = in.request();
        if (request.is("INVITE") && turn.call.access().isSwitching()) {
            return;
        }
        leaveTarget(turn, request);
        Dialog source = turn.dialogs.get(in.dialog());
        Dialog remote = turn.call.peerOf(source);
        if (remote == null || (request.is("UPDATE") && (remote.lacksUpdate() || remote.agreed() == null))) {
            StandIns.answer(turn, held);
        } else if (remote.allows(request.method())) {
            turn.exchanges.remove(held);
            SipMessage frame = Sending.next(turn, remote, request.method(), request);
            Forwarding.request(turn, source, request, remote, frame, Exchange.Purpose.RETURN);
        }
    }

    private static void leaveTarget(CallTurn turn, SipMessage request) {
        if (turn.call.access().sourceServes()) {
            return;
        }
        turn.decide(
                DecisionKind.RETURNED,
                (request.is("INVITE") ? "re-INVITE" : "UPDATE")
                        + " with cause 487: the call is back on the source leg");
        Access left = turn.call.move(Access::ueReturned);
        TransferEnds.failed(
                turn, left, Contents.status(487), TransferResult.CANCELLED, "the UE returned before the MSC's ACK");
        turn.dialogs.open(Leg.TARGET).forEach(target -> Closing.hangUp(turn, target, Contents.NONE));
        Transfers.resumeSource(turn);
    }
}
