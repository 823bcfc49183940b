package org.eatf.callcontrol.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.internal.Preconditions;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.dialog.SessionTimer;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.internal.media.Conflicts;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.SourceLeg;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.session.TransferableSet;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** A transfer's part on the remote leg: it clears the way, offers the MSC's media, and takes the PSAP's response. */
public final class TransferOffers {
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    /** A fork may have gone because another has answered, whose 2xx is still on its way. */
    private static final Duration OTHER_FORK_GRACE = Duration.ofMillis(1500);

    private TransferOffers() {}

    /** Sends the MSC's offer, if one waits, once the PSAP owes nothing. */
    public static void proceed(CallTurn turn) {
        if (!(turn.call.access() instanceof Access.Switching state)) {
            return;
        }
        // The UE has left LTE, so nothing on the remote leg may wait for it.
        turn.dialogs.all().stream().filter(dialog -> dialog.leg == Leg.SOURCE).forEach(ue -> actForUe(turn, ue));
        Dialog remote = state instanceof Access.Offered ? null : chooseFork(turn);
        boolean paused = state instanceof Access.Waiting waiting && waiting.retryAt() != null;
        if (remote != null && !paused && remote.isFreeForOffer()) {
            offer(turn, remote, state.targetInvite());
        }
    }

    /** An offer of the MSC's media. For an eCall it tells the PSAP that the MSD can no longer be asked for by INFO. */
    static SipMessage forRemote(CallTurn turn, SipMessage content) {
        return turn.dialogs.target().withContact(turn.call.origin.isEcall() ? content.plus("Recv-Info", "") : content);
    }

    public static void responded(CallTurn turn, Exchange exchange, Dialog remote, SipMessage response) {
        int status = response.status();
        if (!remote.isOpen()) {
            return;
        }
        boolean current = exchange.purpose() == Exchange.Purpose.TRANSFER;
        if (status == 481) {
            denied(turn, remote);
        } else if (status == 408 && !exchange.proceeding()) {
            unanswered(turn, remote, current);
        } else if (current && response.isSuccess()) {
            switched(turn, response);
        } else if (current) {
            refused(turn, remote, response);
        }
    }

    private static void actForUe(CallTurn turn, Dialog source) {
        StandIns.withdraw(turn, source, request -> true);
        if (Acknowledgements.sendOnBehalfOf(turn, source)) {
            turn.decide(DecisionKind.ACTED_FOR_UE, "sent the ACK that the UE owed");
        }
        if (Provisionals.prackOnBehalfOf(turn, source)) {
            turn.decide(DecisionKind.ACTED_FOR_UE, "sent the PRACK that the UE owed");
        }
    }

    /** The dialog that is to get the offer; null if there is none yet. */
    private static @Nullable Dialog chooseFork(CallTurn turn) {
        Dialog chosen = turn.dialogs.remote();
        Dialog remote = chosen.isOpen() ? chosen : TransferableSet.fork(turn.call, turn.settings);
        if (remote == null) {
            if (!turn.dialogs.open(Leg.REMOTE).isEmpty()) {
                EarlyTransfers.defer(turn, "no early dialog has agreed on speech");
            }
            return null;
        }
        turn.dialogs.chooseRemote(remote.id);
        if (remote.isClosedToEarlyOffers()) {
            EarlyTransfers.defer(turn, "the PSAP has no UPDATE");
        }
        return remote;
    }

    private static void offer(CallTurn turn, Dialog remote, SipMessage invite) {
        String conflict = Conflicts.refusal(turn, remote, requireNonNull(Sdp.of(invite)));
        if (conflict != null) {
            Transfers.fail(turn, Conflicts.explained(remote, Contents.status(488)), TransferResult.REFUSED, conflict);
            return;
        }
        // The EATF answers for reliability here, and an ISUP body is no business of the PSAP's.
        SipMessage content = BodyPart.keepWithNamed(
                Preconditions.withoutUnmet(invite)
                        .withoutToken("Require", "100rel")
                        .withoutToken("Require", "precondition")
                        .withoutToken("Require", "resource-priority")
                        .without("Recv-Info")
                        .without("Resource-Priority"),
                BodyPart.SDP);
        if (remote.isEarly()) {
            content = SessionTimer.unmentioned(content);
        }
        turn.dialogs.startRewritingSdp();
        turn.call.move(Access::offerSent);
        SipMessage request = Frames.filled(
                        Sending.next(turn, remote, remote.offerMethod(), invite), forRemote(turn, content))
                .plus(turn.call.remoteLeg.resourcePriority());
        SipMessage carried = MediaBridge.carry(turn, turn.dialogs.target(), remote, request);
        Sending.start(turn, remote, carried, Exchange.Purpose.TRANSFER, null);
    }

    private static void switched(CallTurn turn, SipMessage response) {
        CallState call = turn.call;
        Dialog remote = turn.dialogs.remote();
        Agreement agreed = remote.agreed();
        if (agreed == null || agreed.speech() == null) {
            SipMessage refusal = Conflicts.explained(remote, Contents.status(488));
            Transfers.fail(turn, refusal, TransferResult.FAILED, "the PSAP's answer refuses the MSC's speech");
            return;
        }
        call.backOff(Backoff.NONE);
        call.presence.deviceSeen(turn.now);
        SourceLeg.HeldAnswer held = call.sourceLeg.heldAnswer();
        if (!call.isAnswered()) {
            EarlyTransfers.announce(turn);
        } else if (response.is("UPDATE") && held != null) {
            // The answer has crossed the UPDATE, and it is the answer that sets the session timer.
            EarlyTransfers.answerTarget(turn, held.response());
        } else {
            Transfers.accept(turn, response);
        }
    }

    private static void refused(CallTurn turn, Dialog remote, SipMessage response) {
        CallState call = turn.call;
        int status = response.status();
        long retryAfter = status == 500 ? HeaderText.number(response.text("retry-after")) : -1;
        if (status == 491 || retryAfter >= 0) {
            turn.decide(
                    DecisionKind.OFFER_RETRIED, status + " from the PSAP; the MSC's offer is sent again after a pause");
            Instant retryAt = status == 491 ? turn.afterGlare(remote) : turn.now.plus(pause(turn, retryAfter));
            Instant giveUpAt = waitingSince(call).plus(Timeouts.TIMER_B);
            call.move(state -> state.offerWaits(retryAt, giveUpAt));
        } else if (response.is("UPDATE") && Methods.isRefusedBy(response)) {
            call.move(state -> state.offerWaits(turn.now));
        } else {
            Sdp offer = requireNonNull(Sdp.of(requireNonNull(call.access().targetInvite())));
            boolean explain = status == 488 && Conflicts.changesIpVersion(remote, offer);
            Transfers.fail(
                    turn,
                    explain ? Conflicts.explained(remote, response) : response,
                    TransferResult.FAILED,
                    "the PSAP refused the MSC's media" + (explain ? ", which is in the other IP version" : ""));
        }
    }

    /** The caller hears nothing meanwhile, so it is short. It grows for a PSAP that keeps asking for none. */
    private static Duration pause(CallTurn turn, long retryAfter) {
        Duration asked = retryAfter > 0
                ? Duration.ofSeconds(retryAfter)
                : Duration.between(waitingSince(turn.call), turn.now).plus(SHORTEST_PAUSE);
        return Collections.min(List.of(asked, LONGEST_PAUSE));
    }

    /** The time for which the PSAP let the call ring does not count against the transfer. */
    public static Instant waitingSince(CallState call) {
        Instant requestedAt = requireNonNull(call.access().transfer()).requestedAt();
        Instant answeredAt = call.remoteLeg.answeredAt();
        return answeredAt != null && answeredAt.isAfter(requestedAt) ? answeredAt : requestedAt;
    }

    /** Before the answer, another fork may yet take the offer. */
    private static void denied(CallTurn turn, Dialog remote) {
        if (!remote.isEarly()) {
            Transfers.denied(turn, remote);
            return;
        }
        Closing.closeFork(turn, remote);
        if (remote.id == turn.dialogs.remoteId() && turn.call.access().isSwitching()) {
            turn.call.move(state -> state.offerWaits(null, turn.now.plus(OTHER_FORK_GRACE)));
        }
    }

    /** With other forks ringing the call goes on, and even the silent one may yet be the one that answers. */
    private static void unanswered(CallTurn turn, Dialog remote, boolean current) {
        String reason = "the PSAP never answered the transfer's offer";
        if (!remote.isEarly() || turn.dialogs.open(Leg.REMOTE).size() == 1) {
            Ending.release(turn, reason);
        } else if (current) {
            Transfers.fail(turn, 480, reason);
        }
    }
}
