package org.eatf.callcontrol.call;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Negotiation;
import org.jspecify.annotations.Nullable;

/** The UE's return to its source leg after a cancelled handover (TS 24.237 12.5.2). */
final class Returns {

    private static final int HANDOVER_CANCELLED = 487;

    /** Longer than any transfer that the re-INVITE may have to wait for. */
    private static final Duration HOLD_LIMIT = Duration.ofSeconds(70);

    private Returns() {}

    static boolean isReturn(Call call, Dialog from, SipMessage request) {
        boolean transferBegun = call.rewritesSdp || !(call.access instanceof Access.OnSource);
        return transferBegun
                && from.leg == Leg.SOURCE
                && from.stage == Dialog.Stage.CONFIRMED
                && request.is("INVITE")
                && request.hasReason("SIP", HANDOVER_CANCELLED);
    }

    /** An offer that the EATF withdrew while the UE was away may still be unanswered. It must not cost the return a 491. */
    static void forgetWithdrawnOffer(Turn turn, Dialog source) {
        Negotiation.Offer open = source.negotiation.open();
        boolean inUse = turn.call.hasExchange(
                exchange -> (exchange.cameFrom(source) || exchange.wentTo(source)) && negotiates(exchange.in()));
        if (!inUse && (open == null || !open.inResponse())) {
            source.negotiation = source.negotiation.settled();
            turn.call
                    .exchanges(exchange -> exchange.wentTo(source))
                    .forEach(exchange -> Sending.cancel(turn, exchange, Messages.NO_CONTENT));
        }
    }

    static void hold(Turn turn, Dialog source, SipMessage reinvite) {
        Relaying.accept(turn, source, reinvite);
        turn.call.exchanges.add(new Exchange(
                Exchange.Purpose.RETURN,
                new Exchange.End(source.id, reinvite),
                null,
                turn.now.plus(HOLD_LIMIT),
                false));
    }

    /** The re-INVITE that waits to be relayed, or null. */
    static @Nullable Exchange held(Call call) {
        for (Exchange exchange : call.exchanges) {
            if (exchange.out() == null) {
                return exchange;
            }
        }
        return null;
    }

    /** Once the MSC's INVITE has its final response: releases the target leg, and relays the re-INVITE when it can. */
    static void proceed(Turn turn, Exchange held) {
        Call call = turn.call;
        if (!(call.access instanceof Access.OnSource)) {
            turn.decide(DecisionKind.RETURNED, "re-INVITE with cause 487: the call is back on the source leg");
            Transfers.finish(
                    turn, Messages.status(487), TransferResult.CANCELLED, "the UE returned before the MSC's ACK");
            call.access = new Access.OnSource();
            call.openDialogs(Leg.TARGET).forEach(target -> Closing.hangUp(turn, target, Messages.NO_CONTENT));
            Restoring.reset(call);
        }
        Dialog remote = call.remote();
        if (remote.isFreeForOffer()) {
            SipMessage reinvite = requireNonNull(held.in()).request();
            call.exchanges.remove(held);
            Relaying.send(
                    turn,
                    call.source(),
                    reinvite,
                    remote,
                    Sending.next(turn, remote, "INVITE", reinvite),
                    Exchange.Purpose.RETURN);
        }
    }

    /** Lets the PSAP ask for an eCall's MSD again, which the transfer's empty Recv-Info had stopped (RFC 6086 5.2.2). */
    static SipMessage withOriginalRecvInfo(Call call, SipMessage request) {
        return request.header("recv-info") == null ? request.plus(call.origin.recvInfo()) : request;
    }

    private static boolean negotiates(Exchange.@Nullable End end) {
        return end != null && Messages.negotiates(end.request());
    }
}
