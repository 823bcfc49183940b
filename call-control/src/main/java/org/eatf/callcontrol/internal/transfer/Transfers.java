package org.eatf.callcontrol.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.UUID;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.internal.media.Conflicts;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.internal.release.BearerLoss;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.SourceResponses;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.session.Transfer;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.internal.session.TransferableSet;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** A transfer's part on the access legs (TS 24.237 12.5.1). {@link Access} has the table of states. */
public final class Transfers {
    private Transfers() {}

    /** What the trail is told of an MSC's request; {@code callId} is null if no call matches. */
    public static Fact requestFact(UUID transferId, @Nullable UUID callId, SipMessage invite) {
        DeviceId device = DeviceId.of(invite);
        return new Fact.TransferRequested(
                transferId,
                callId,
                device == null ? null : device.imei(),
                Identities.caller(invite),
                Identities.icid(invite));
    }

    public static void requested(CallTurn turn, SipMessage invite) {
        CallState call = turn.call;
        Transfer transfer =
                new Transfer(Identifiers.uuid(turn.random), turn.now, call.phase(), call.access(), 0, turn.now);
        turn.audit(new Fact.LegOpened(call.id, Leg.TARGET, invite.callId(), invite.fromTag()));
        turn.audit(requestFact(transfer.id(), call.id, invite));
        String refusal = TransferableSet.refusal(call, invite, turn.settings);
        if (refusal != null) {
            TransferEnds.refused(turn, transfer, invite, Contents.status(480), refusal);
            return;
        }
        Dialog remote = requireNonNull(TransferableSet.fork(call, turn.settings));
        Sdp offer = Sdp.of(invite);
        String conflict = offer == null || offer.speech() == null
                ? "the MSC offers no speech"
                : Conflicts.refusal(turn, remote, offer);
        if (conflict != null) {
            TransferEnds.refused(turn, transfer, invite, Conflicts.explained(remote, Contents.status(488)), conflict);
            return;
        }
        // A return that is still waiting belongs to an earlier handover, and must not undo this one.
        turn.exchanges.matching(Exchange::isHeld).forEach(outdated -> StandIns.answer(turn, outdated));
        turn.dialogs.addTarget(invite, turn.newTag());
        turn.dialogs.chooseRemote(remote.id);
        call.listTargetInvite(invite);
        call.move(state -> state.transferRequested(transfer, invite));
    }

    /** Gives the MSC the 200, with the content of the PSAP's. */
    static void accept(CallTurn turn, SipMessage content) {
        Dialog target = turn.dialogs.target();
        Dialog remote = turn.dialogs.remote();
        Access left = turn.call.move(state -> state.answerSent(content.status(), turn.now));
        SipMessage ok =
                Frames.response(requireNonNull(left.targetInvite()), target.localTag, remote.withContact(content));
        target.confirm();
        Responding.send(turn, target, MediaBridge.carry(turn, remote, target, ok), null);
    }

    /** Whether the EATF's 2xx in this dialog is the 200 to the MSC's initial INVITE. */
    public static boolean isAcceptedIn(CallTurn turn, Dialog dialog) {
        return dialog.id == turn.dialogs.targetId() && turn.call.access() instanceof Access.Accepted;
    }

    /** The EATF's 2xx in this dialog has been acknowledged, which may complete a transfer. */
    public static void acknowledged(CallTurn turn, Dialog dialog) {
        if (!isAcceptedIn(turn, dialog)) {
            return;
        }
        Instant sourceReleaseAt = turn.now.plus(turn.settings.sourceReleaseDelay());
        TransferEnds.completed(turn, turn.call.move(state -> state.answerAcknowledged(sourceReleaseAt)));
        if (!turn.dialogs.source().isOpen()) {
            turn.call.move(Access::sourceEnded);
        }
    }

    /** The peer has shown that it has the EATF's 2xx, which is as good as its ACK. */
    public static void ackOvertaken(CallTurn turn, Dialog dialog) {
        if (Acknowledgements.overtaken(turn, dialog)) {
            acknowledged(turn, dialog);
        }
    }

    /** Ends the target leg with this status, and leaves the call where it would be without it. */
    public static void fail(CallTurn turn, int status, String reason) {
        fail(turn, Contents.status(status), TransferResult.FAILED, reason);
    }

    /** The same, because the MSC has withdrawn its request. */
    public static void cancelled(CallTurn turn, String reason) {
        fail(turn, Contents.status(487), TransferResult.CANCELLED, reason);
    }

    static void fail(CallTurn turn, SipMessage failure, TransferResult result, String reason) {
        Access left = turn.call.move(Access::transferFailed);
        if (left.transfer() == null) {
            turn.decide(DecisionKind.HANDOVER_CANCELLED, reason);
        }
        TransferEnds.failed(turn, left, failure, result, reason);
        Closing.hangUp(turn, turn.dialogs.target(), Contents.NONE);
        resumeSource(turn);
    }

    /** The target leg has gone. Without a source leg, the call waits for another MSC. */
    static void resumeSource(CallTurn turn) {
        CallState call = turn.call;
        call.backOff(Backoff.NONE);
        if (call.sourceLeg.awaitsAnswer() || turn.dialogs.source().isOpen()) {
            SourceResponses.catchUp(turn);
        } else {
            call.sourceLeg.dropHeldAnswer();
            BearerLoss.awaitTransfer(turn);
        }
    }

    /** The timer of the call's state has expired. */
    public static void timerExpired(CallTurn turn) {
        Access state = turn.call.access();
        if (state instanceof Access.Waiting waiting) {
            turn.call.move(Access::pauseOver);
            if (turn.isDue(waiting.giveUpAt())) {
                giveUp(turn);
            }
        } else if (state instanceof Access.Completed) {
            releaseSource(turn, "the source release timer expired");
        } else if (state instanceof Access.TargetReleased) {
            Ending.release(turn, "the MSC left with cause 31, and the UE did not return");
        } else {
            BearerLoss.waitExpired(turn);
        }
    }

    static void releaseSource(CallTurn turn, String reason) {
        turn.decide(DecisionKind.SOURCE_LEG_ENDED, reason);
        turn.call.move(Access::sourceEnded);
        Closing.releaseSource(turn);
    }

    /** The PSAP has denied the dialog in which it got the MSC's offer; {@code gone} is that dialog, if it is still open. */
    static void denied(CallTurn turn, @Nullable Dialog gone) {
        Ending.release(turn, "the PSAP answered the transfer's offer with 481", gone);
    }

    private static void giveUp(CallTurn turn) {
        if (turn.dialogs.open(Leg.REMOTE).isEmpty()) {
            denied(turn, null);
        } else {
            fail(turn, 480, "the remote leg never became free for the MSC's offer");
        }
    }
}
