package org.eatf.callcontrol.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.dialog.SessionTimer;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.internal.media.Crossings;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.SourceLeg;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What differs when a call is transferred before its answer (TS 23.237 6c.2.2). */
public final class EarlyTransfers {
    private static final String INFO_PACKAGE = "g.3gpp.state-and-event";
    private static final String INFO_TYPE = "application/vnd.3gpp.state-and-event-info+xml";

    private EarlyTransfers() {}

    /** The PSAP has taken the MSC's media: the MSC gets its answer in a 183. */
    static void announce(CallTurn turn) {
        Dialog target = turn.dialogs.target();
        Dialog remote = turn.dialogs.remote();
        SipMessage invite = targetInvite(turn);
        boolean reliable = supportsReliable(invite);
        SipMessage content = remote.withContact(Contents.status(183)).plus("Recv-Info", INFO_PACKAGE);
        if (reliable) {
            content = content.plus("Require", "100rel").plus("RSeq", Integer.toString(turn.random.nextInt(1, 1 << 20)));
        }
        content = requireNonNull(remote.agreed()).theirs().into(content);
        SipMessage progress =
                MediaBridge.carry(turn, remote, target, Frames.response(invite, target.localTag, content));
        turn.call.move(state -> state.earlyAnswerSent(progress.status(), turn.now));
        if (reliable) {
            Provisionals.sendReliably(turn, target, progress);
        } else {
            Responding.send(turn, target, progress, null);
            announced(turn);
        }
    }

    /** The EATF has answered a PRACK in this dialog, which may complete a transfer. */
    public static void prackAnswered(CallTurn turn, Dialog dialog) {
        if (dialog.id == turn.dialogs.targetId() && turn.call.access() instanceof Access.Announcing) {
            announced(turn);
        }
    }

    public static void prackTimedOut(CallTurn turn, Dialog dialog) {
        if (dialog.id == turn.dialogs.targetId() && turn.call.access().targetInvite() != null) {
            Transfers.fail(turn, 500, "the MSC never sent its PRACK");
        }
    }

    /** The MSC has the 183, and is told how far the call has come. */
    private static void announced(CallTurn turn) {
        CallState call = turn.call;
        TransferEnds.completed(turn, call.move(Access::earlyAnswerAcknowledged));
        String state = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<state-and-event-info>\r\n<state-info>"
                + (call.phase() == Phase.PRE_ALERTING ? "pre-alerting" : "early")
                + "</state-info>\r\n<direction>initiator</direction>\r\n</state-and-event-info>\r\n";
        SipMessage info = Contents.NONE
                .withBody(INFO_TYPE, state)
                .plus("Info-Package", INFO_PACKAGE)
                .plus("Content-Disposition", "Info-Package");
        Sending.request(turn, turn.dialogs.target(), "INFO", info, Exchange.Purpose.NOTICE);
        SourceLeg.HeldAnswer held = call.sourceLeg.heldAnswer();
        if (held != null) {
            answerTarget(turn, held.response());
        }
    }

    /** The MSC has one early dialog, so it hears of other forks without their media. */
    public static void provisional(CallTurn turn, Dialog remote, SipMessage response) {
        SipMessage invite = targetInvite(turn);
        if (response.status() == 180) {
            turn.call.sourceLeg.withholdRinging();
        }
        if (remote.id == turn.dialogs.remoteId() && supportsReliable(invite) && response.status() != 199) {
            Crossings.provisional(turn, remote, response, turn.dialogs.target(), invite);
            return;
        }
        Provisionals.absorb(turn, remote, response);
        if (response.status() != 199) {
            reportProgress(turn, response);
        }
    }

    /** Gives the MSC a provisional response without its media. */
    public static void reportProgress(CallTurn turn, SipMessage response) {
        SipMessage content = Contents.unreliable(response).withoutBody();
        Responding.respond(turn, turn.dialogs.target(), targetInvite(turn), content);
    }

    /** No early dialog can take the MSC's offer. */
    static void defer(CallTurn turn, String why) {
        if (!(turn.call.move(Access::offerDeferred) instanceof Access.Deferred)) {
            turn.decide(DecisionKind.TRANSFER_DEFERRED, why + "; the MSC's offer waits for the answer");
            int status = turn.call.remoteLeg.hasAlerted() ? 180 : 183;
            reportProgress(turn, turn.dialogs.remote().withContact(Contents.status(status)));
        }
    }

    /** The PSAP has answered a call that is on its way to an MSC, or has no access leg. */
    public static void answered(CallTurn turn, SipMessage response, boolean otherFork) {
        CallState call = turn.call;
        call.sourceLeg.holdAnswer(response, turn.now.plus(turn.settings.sourceReleaseDelay()));
        if (otherFork) {
            call.backOff(Backoff.NONE);
            TransferEnds.abandonOffer(turn);
        }
        call.move(state -> otherFork ? state.otherForkAnswered(turn.now) : state.psapAnswered(turn.now));
        if (call.access() instanceof Access.EarlyOnTarget) {
            answerTarget(turn, response);
        }
    }

    /** When the UE's unanswered INVITE is to be refused; null if that is not pending. */
    public static @Nullable Instant sourceDeadline(CallState call) {
        SourceLeg.HeldAnswer held = call.sourceLeg.heldAnswer();
        return held != null && call.sourceLeg.awaitsAnswer() && call.access().targetServes() ? held.deadline() : null;
    }

    public static void sourceExpired(CallTurn turn) {
        Transfers.releaseSource(turn, "the call was answered on the target leg");
    }

    /** The 2xx was meant for the UE, so it must not require of the MSC a session timer that it has not offered. */
    static void answerTarget(CallTurn turn, SipMessage answer) {
        boolean timer = targetInvite(turn).lists("supported", "timer");
        SipMessage content =
                timer ? answer : answer.withoutToken("Require", "timer").without("Session-Expires");
        SessionTimer asked = SessionTimer.of(answer, false);
        if (!timer && asked != null && !asked.peerRefreshes()) {
            // The PSAP counts on the UE's refreshes. A re-INVITE without timer support makes it take over (RFC 4028 9).
            turn.dialogs.remote().doubtSession();
        }
        Transfers.accept(turn, content.withoutBody());
    }

    private static SipMessage targetInvite(CallTurn turn) {
        return requireNonNull(turn.call.access().targetInvite());
    }

    private static boolean supportsReliable(SipMessage invite) {
        return invite.lists("supported", "100rel") || invite.lists("require", "100rel");
    }
}
