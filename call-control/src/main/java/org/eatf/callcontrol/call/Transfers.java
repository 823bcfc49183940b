package org.eatf.callcontrol.call;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Sdp;

/** Moves a call to the MSC (TS 24.237 12.5.1). {@link Access} has the table of states. */
final class Transfers {

    private Transfers() {}

    static void requested(Turn turn, SipMessage invite) {
        Call call = turn.call;
        Call.Transfer transfer =
                new Call.Transfer(Ids.uuid(turn.random), turn.now, call.phase(), call.access, 0, turn.now);
        turn.audit(new Fact.LegOpened(call.id, Leg.TARGET, invite.callId(), invite.fromTag()));
        turn.audit(TransferFacts.requested(transfer.id(), call.id, invite));
        String refusal = Eligibility.refusal(call, invite, turn.settings);
        if (refusal != null) {
            refuse(turn, transfer, invite, Messages.status(480), refusal);
            return;
        }
        Dialog remote = requireNonNull(Eligibility.fork(call, turn.settings));
        Sdp offer = Sdp.of(invite);
        String conflict = offer == null || offer.speech() == null
                ? "the MSC offers no speech"
                : Conflicts.refusal(turn, remote, offer);
        if (conflict != null) {
            refuse(turn, transfer, invite, Conflicts.explained(remote, Messages.status(488)), conflict);
            return;
        }
        // A return that is still waiting belongs to an earlier handover, and must not undo this one.
        Optional.ofNullable(Returns.held(call)).ifPresent(outdated -> Sending.detach(turn, outdated, 491));
        Dialog target = Dialog.answering(call.nextDialogId++, Leg.TARGET, invite, turn.newTag());
        call.dialogs.add(target);
        call.remoteId = remote.id;
        call.targetId = target.id;
        call.targetInvite = invite;
        call.targetInviteKeys = Origin.keysOf(invite);
        call.transfer = transfer;
        call.access = new Access.Waiting(null, turn.now.plus(Repetition.PATIENCE));
    }

    /** Sends the MSC's offer once the PSAP owes nothing. */
    static void proceed(Turn turn, Access.Waiting waiting) {
        Call call = turn.call;
        Dialog remote = call.remote();

        if (waiting.retryAt() != null || !remote.isFreeForOffer()) {
            return;
        }
        SipMessage invite = requireNonNull(call.targetInvite);
        Sdp offer = requireNonNull(Sdp.of(invite));
        String conflict = Conflicts.refusal(turn, remote, offer);
        if (conflict != null) {
            fail(turn, Conflicts.explained(remote, Messages.status(488)), TransferResult.REFUSED, conflict);
            return;
        }
        // The EATF answers for reliability here, the MSC's bearer is up, and an ISUP body is no business of the PSAP's.
        SipMessage content = invite.withoutToken("Require", "100rel")
                .withoutToken("Require", "precondition")
                .without("Recv-Info")
                .withBody(BodyPart.SDP, offer.text());
        call.rewritesSdp = true;
        call.access = new Access.Offered();
        SipMessage request =
                Messages.filled(Sending.next(turn, remote, remote.offerMethod(), invite), forRemote(call, content));
        Sending.start(
                turn, remote, MediaBridge.carry(turn, call.target(), remote, request), Exchange.Purpose.TRANSFER, null);
    }

    /** An offer of the MSC's media. For an eCall it tells the PSAP that the MSD can no longer be asked for by INFO. */
    static SipMessage forRemote(Call call, SipMessage content) {
        return Messages.withContactOf(call.target(), call.origin.isEcall() ? content.plus("Recv-Info", "") : content);
    }

    static void psapResponded(Turn turn, Exchange exchange, Dialog remote, SipMessage response) {
        Call call = turn.call;
        int status = response.status();
        if (!remote.isOpen()) {
            return;
        }
        boolean current = exchange.purpose() == Exchange.Purpose.TRANSFER;
        if (status == 408 || status == 481) {
            remoteGone(turn, remote, status, current);
        } else if (current && response.isSuccess()) {
            switched(turn, response);
        } else if (current && status == 491) {
            turn.decide(DecisionKind.OFFER_RETRIED, "491 from the PSAP; the MSC's offer is sent again after a pause");
            call.access = new Access.Waiting(
                    turn.afterGlare(remote),
                    requireNonNull(call.transfer).requestedAt().plus(Repetition.PATIENCE));
        } else if (current) {
            Sdp offer = requireNonNull(Sdp.of(requireNonNull(call.targetInvite)));
            boolean explain = status == 488 && Conflicts.changesIpVersion(remote, offer);
            fail(
                    turn,
                    explain ? Conflicts.explained(remote, response) : response,
                    TransferResult.FAILED,
                    "the PSAP refused the MSC's media" + (explain ? ", which is in the other IP version" : ""));
        }
    }

    /** Gives the MSC the 200, with the content of the PSAP's. */
    static void accept(Turn turn, SipMessage content) {
        Call call = turn.call;
        Dialog target = call.target();
        SipMessage ok = Messages.response(
                requireNonNull(call.targetInvite), target.localTag, Messages.withContactOf(call.remote(), content));
        call.targetInvite = null;
        call.access = new Access.Accepted();
        target.stage = Dialog.Stage.CONFIRMED;
        responded(turn, ok.status());
        Sending.send(turn, target, MediaBridge.carry(turn, call.remote(), target, ok), null);
    }

    static void acknowledged(Turn turn) {
        Call call = turn.call;
        completed(turn);
        call.access = call.source().isOpen()
                ? new Access.Completed(turn.now.plus(turn.settings.sourceReleaseDelay()))
                : new Access.OnTarget();
    }

    static void completed(Turn turn) {
        if (turn.call.transfer != null) {
            turn.call.transfers++;
            turn.call.sourceFarewell = null;
            report(turn, TransferResult.COMPLETED, "the call is on the target leg");
        }
    }

    /** Notes the first response that tells the MSC how its request went. */
    static void responded(Turn turn, int status) {
        Call.Transfer transfer = turn.call.transfer;
        if (transfer != null && (transfer.status() == 0 || status >= 300)) {
            turn.call.transfer = new Call.Transfer(
                    transfer.id(), transfer.requestedAt(), transfer.phase(), transfer.before(), status, turn.now);
        }
    }

    /** Ends the target leg, and leaves the call where it would be without it. */
    static void fail(Turn turn, SipMessage failure, TransferResult result, String reason) {
        Call call = turn.call;
        Access before = call.transfer == null ? new Access.OnSource() : call.transfer.before();
        if (call.transfer == null) {
            turn.decide(DecisionKind.HANDOVER_CANCELLED, reason);
        }
        finish(turn, failure, result, reason);
        Closing.hangUp(turn, call.target(), Messages.NO_CONTENT);
        fallBack(turn, before instanceof Access.TargetReleased ? before : new Access.OnSource());
    }

    /** Gives the MSC's INVITE this failure and reports the transfer, as far as either is still to be done. */
    static void finish(Turn turn, SipMessage failure, TransferResult result, String reason) {
        Call call = turn.call;
        SipMessage invite = call.targetInvite;
        if (invite != null) {
            call.targetInvite = null;
            responded(turn, failure.status());
            Sending.respond(turn, call.target(), invite, failure);
        }
        abandonOffer(call);
        call.targetInviteKeys = List.of();
        report(turn, result, reason);
    }

    static void abandonOffer(Call call) {
        call.exchanges(open -> open.purpose() == Exchange.Purpose.TRANSFER)
                .forEach(open -> call.replace(open, open.with(Exchange.Purpose.ABANDONED_TRANSFER)));
    }

    /** Back to the source leg in the given state; without a source leg, to the bearer loss wait. */
    static void fallBack(Turn turn, Access onSource) {
        Call call = turn.call;
        Restoring.reset(call);
        if (call.sourceInvite == null && !call.source().isOpen()) {
            call.heldAnswer = null;
            Hangups.awaitTransfer(turn);
            return;
        }
        call.access = onSource;
        if (call.heldAnswer != null && call.sourceInvite != null) {
            Forks.answerSource(turn, call.heldAnswer.response());
        }
    }

    static void tick(Turn turn) {
        Call call = turn.call;
        if (!turn.isDue(call.access.deadline())) {
            return;
        }
        if (call.access instanceof Access.Waiting waiting) {
            call.access = new Access.Waiting(null, waiting.giveUpAt());
            if (turn.isDue(waiting.giveUpAt())) {
                fail(
                        turn,
                        Messages.status(480),
                        TransferResult.FAILED,
                        "the remote leg never became free for the MSC's offer");
            }
        } else if (call.access instanceof Access.Completed) {
            turn.decide(DecisionKind.SOURCE_LEG_ENDED, "the source release timer expired");
            call.access = new Access.OnTarget();
            Closing.releaseSource(turn);
        } else if (call.access instanceof Access.TargetReleased) {
            Closing.release(turn, "the MSC left with cause 31, and the UE did not return");
        } else {
            Hangups.waitExpired(turn);
        }
    }

    private static void switched(Turn turn, SipMessage response) {
        Dialog remote = turn.call.remote();
        Agreement agreed = remote.negotiation.agreed();
        if (agreed == null || agreed.speech() == null) {
            fail(
                    turn,
                    Conflicts.explained(remote, Messages.status(488)),
                    TransferResult.FAILED,
                    "the PSAP's answer refuses the MSC's speech");
            return;
        }
        Restoring.reset(turn.call);
        turn.call.doubted = false;
        if (turn.call.answeredAt == null) {
            EarlyTransfers.announce(turn);
        } else {
            accept(turn, response);
        }
    }

    /** With other forks ringing the call goes on, and even a fork that was silent may yet be the one that answers. */
    private static void remoteGone(Turn turn, Dialog remote, int status, boolean current) {
        String reason = status == 408
                ? "the PSAP never answered the transfer's offer"
                : "the PSAP answered the transfer's offer with 481";
        if (remote.stage != Dialog.Stage.EARLY
                || turn.call.openDialogs(Leg.REMOTE).size() == 1) {
            if (status == 481) {
                remote.spareBye();
            }
            Closing.release(turn, reason);
        } else if (status == 481) {
            Hangups.forkEnded(turn, remote);
        } else if (current) {
            fail(turn, Messages.status(480), TransferResult.FAILED, reason);
        }
    }

    /** The UE has left LTE, so nothing on the remote leg may wait for it. */
    static void actForUe(Turn turn) {
        turn.call.dialogs.stream().filter(dialog -> dialog.leg == Leg.SOURCE).forEach(source -> actForUe(turn, source));
    }

    private static void actForUe(Turn turn, Dialog source) {
        for (Exchange exchange : turn.call.exchanges(open -> open.wentTo(source) && open.in() != null)) {
            SipMessage request = requireNonNull(exchange.in()).request();
            if (Messages.negotiates(request) || (request.is("PRACK") && Sdp.of(request) != null)) {
                turn.decide(DecisionKind.ACTED_FOR_UE, "491 for the PSAP's offer, which was waiting on the UE");
                Sending.cancel(turn, Sending.detach(turn, exchange, 491), Messages.NO_CONTENT);
            }
        }
        if (Acknowledgements.sendOnBehalfOf(turn, source)) {
            turn.decide(DecisionKind.ACTED_FOR_UE, "sent the ACK that the UE owed");
        }
        if (Provisionals.prackOnBehalfOf(turn, source)) {
            turn.decide(DecisionKind.ACTED_FOR_UE, "sent the PRACK that the UE owed");
        }
    }

    private static void refuse(
            Turn turn, Call.Transfer transfer, SipMessage invite, SipMessage failure, String reason) {
        turn.audit(new Fact.TransferEnded(
                transfer.id(),
                turn.call.id,
                turn.now,
                turn.now,
                failure.status(),
                TransferResult.REFUSED,
                failure.status() + ": " + reason,
                transfer.phase(),
                turn.call.origin.isEcall()));
        turn.send(Messages.response(invite, turn.newTag(), failure));
    }

    private static void report(Turn turn, TransferResult result, String reason) {
        Call.Transfer transfer = turn.call.transfer;
        if (transfer != null) {
            turn.call.transfer = null;
            turn.audit(new Fact.TransferEnded(
                    transfer.id(),
                    turn.call.id,
                    transfer.requestedAt(),
                    transfer.respondedAt(),
                    transfer.status(),
                    result,
                    transfer.status() + ": " + reason,
                    transfer.phase(),
                    turn.call.origin.isEcall()));
        }
    }
}
