package org.eatf.callcontrol.internal.recovery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.anchoring.Probes;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Replies;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.ReturnRequests;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.transfer.TransferOffers;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.sdp.Negotiation;

/** Makes a dormant call this process's own. It resumes the initial INVITE, and settles anew whatever else was under way. */
public final class Takeover {
    /** More requests than the old owner can have sent since it last stored the call. */
    private static final int CSEQ_GAP = 100;

    /** An MSC that has waited longer has most likely given up, and the PSAP should not be sent its media. */
    private static final Duration MAX_TRANSFER_AGE = Duration.ofSeconds(10);

    private Takeover() {}

    /** The peers may have seen the other copy's requests, and refuse any with a lower CSeq. */
    public static void outnumber(CallState call, CallState rival) {
        for (Dialog dialog : call.dialogs.all()) {
            rival.dialogs.all().stream()
                    .filter(twin -> twin.localTag.equals(dialog.localTag) && twin.remoteTag.equals(dialog.remoteTag))
                    .forEach(twin -> dialog.skipCseqsTo(twin.lastCseq()));
        }
    }

    /** The peer has answered a probe, so it has the 2xx whose ACK may have gone astray. */
    public static void reached(CallTurn turn, Dialog dialog) {
        if (Acknowledgements.isInDoubt(dialog)) {
            Negotiation.Offer open = dialog.negotiation().open();
            if (open != null && open.inResponse() && open.ours()) {
                Offers.settle(dialog);
                turn.dialogs.offerLost(dialog);
            }
            Transfers.ackOvertaken(turn, dialog);
        }
    }

    static void wake(CallTurn turn, String why) {
        CallState call = turn.call;
        turn.decide(DecisionKind.RECOVERED, why);
        takeDialogs(turn);
        resumeSetup(turn);
        turn.dialogs.all().forEach(dialog -> Provisionals.repeatAnew(turn, dialog));
        abandonRequests(turn);
        turn.dialogs.all().forEach(dialog -> repeatSuccess(turn, dialog));
        call.backOff(Backoff.NONE);
        // An MSC whose offer is deferred has heard that the call rings, and waits as the UE would.
        if (call.access() instanceof Access.Switching switching && !(switching instanceof Access.Deferred)) {
            if (turn.isDue(TransferOffers.waitingSince(call).plus(MAX_TRANSFER_AGE))) {
                Transfers.fail(turn, 480, "the node stopped during the transfer");
            } else if (switching instanceof Access.Offered
                    || !turn.dialogs.open(Leg.REMOTE).isEmpty()) {
                call.move(state -> state.offerWaits(turn.now));
            }
        }
    }

    /** Whoever else may live, a call that has ended needs its BYEs, and they may not have left. */
    static void finishEnding(CallTurn turn) {
        takeDialogs(turn);
        resumeSetup(turn);
        abandonRequests(turn);
        turn.dialogs.all().forEach(dialog -> Acknowledgements.stopWaiting(turn, dialog));
        if (turn.call.remoteLeg.setup() != null) {
            Ending.cancelSetup(turn, Contents.NONE);
        }
    }

    private static void takeDialogs(CallTurn turn) {
        turn.call.wake();
        turn.dialogs.all().forEach(dialog -> dialog.skipCseqsTo(dialog.lastCseq() + CSEQ_GAP));
    }

    /**
     * The next hop takes a ringing call's INVITE for a retransmission, and repeats the response that may have been missed. If
     * it never had the INVITE, or has given it up meanwhile, the PSAP rings anew.
     */
    private static void resumeSetup(CallTurn turn) {
        RemoteLeg leg = turn.call.remoteLeg;
        RemoteLeg.Setup setup = leg.setup();
        if (setup == null) {
            return;
        }
        boolean again =
                leg.isAt(RemoteLeg.Stage.RINGING) && !turn.isDue(setup.deadline()) && leg.canBeHeard(turn.settings);
        SipMessage invite = again ? leg.sendAgain() : setup.invite();
        InviteTransaction transaction = leg.transaction();
        if (transaction != null) {
            turn.cause(new Effect.Resume(invite, transaction, again));
        } else if (again) {
            turn.send(invite);
        }
    }

    private static void abandonRequests(CallTurn turn) {
        turn.exchanges.matching(exchange -> !exchange.isHeld()).forEach(exchange -> abandon(turn, exchange));
    }

    private static void abandon(CallTurn turn, Exchange exchange) {
        SipMessage request = requireNonNull(exchange.out()).request();
        Dialog to = turn.dialogs.get(exchange.out().dialog());
        turn.exchanges.remove(exchange);
        Exchange.End in = exchange.in();
        if (in != null) {
            Dialog from = turn.dialogs.get(in.dialog());
            Responding.respond(turn, from, in.request(), inPlaceOfResponse(turn, exchange, from, in.request()));
        }
        boolean offered = Replies.lost(to, request);
        if (request.is("BYE")) {
            Sending.request(turn, to, "BYE", request.without("Max-Forwards"), Exchange.Purpose.NOTICE);
        } else if (request.is("PRACK") && to.isOpen()) {
            Provisionals.prackAgain(turn, to, offered ? request.withoutBody() : request);
        } else if (request.is("INVITE")) {
            Acknowledgements.sendBlindly(turn, to, request.cseq());
        }
        if (offered || Methods.negotiates(request)) {
            turn.dialogs.offerLost(to);
        }
    }

    /** A UE would end its call if its PRACK or its return failed. Anything else it sends again. */
    private static SipMessage inPlaceOfResponse(CallTurn turn, Exchange exchange, Dialog from, SipMessage request) {
        if (request.is("PRACK")) {
            return Offers.standInResponse(turn, from, request, Contents.status(200));
        }
        if (ReturnRequests.isByUpdate(exchange)) {
            return StandIns.response(turn, from, request);
        }
        return Methods.negotiates(request) ? Contents.status(491) : Contents.tryAgain();
    }

    /** A peer sends its ACK again only for half a minute, so it is also asked whether it has the dialog. */
    private static void repeatSuccess(CallTurn turn, Dialog dialog) {
        if (dialog.awaitsAck()) {
            Acknowledgements.doubt(turn, dialog);
            Probes.check(turn, dialog, "its ACK may have gone to the old owner");
        }
    }
}
