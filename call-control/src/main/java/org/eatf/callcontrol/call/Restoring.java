package org.eatf.callcontrol.call;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.jspecify.annotations.Nullable;

/**
 * Brings the PSAP and the serving access leg back to each other's media, whatever has parted them: a transfer given up,
 * a refused return, an answer given in the UE's place, or another fork's answer.
 */
final class Restoring {

    /** The effort after which the EATF takes a long pause. A 491 costs 1, and any other outcome {@link #ROUND}. */
    private static final int MAX_EFFORT = 30;

    private static final int ROUND = 5;
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);

    private static final Duration LONG_PAUSE = Duration.ofMinutes(2);

    private Restoring() {}

    static void reset(Call call) {
        call.restoreEffort = 0;
        call.restoreAt = null;
    }

    static void doubtMedia(Call call, Dialog dialog) {
        dialog.mediaInDoubt = true;
        call.rewritesSdp = true;
    }

    static void proceed(Turn turn) {
        Call call = turn.call;
        Dialog remote = mayTry(call) ? call.openDialog(call.remoteId) : null;
        Dialog access = remote == null ? null : call.peerOf(remote);
        if (remote == null || access == null || !remote.isFreeForOffer()) {
            return;
        }
        Dialog stale = stale(call, remote, access);
        if (stale == null) {
            call.restoreEffort = 0;
        } else if (call.restoreEffort == MAX_EFFORT) {
            call.restoreEffort = 0;
            call.restoreAt = turn.now.plus(LONG_PAUSE);
            turn.decide(
                    DecisionKind.MEDIA_NOT_RESTORED,
                    "the " + Hangups.name(stale)
                            + " has not taken the other side's media; the call is kept, and the EATF will try again");
        } else if (stale.isFreeForOffer() && (stale.leg == Leg.REMOTE || stale.unacknowledged == null)) {
            offer(turn, stale.leg == Leg.REMOTE ? access : remote, stale, access);
        }
    }

    static void responded(Turn turn, Dialog dialog, SipMessage response) {
        Call call = turn.call;
        int status = response.status();
        if (!dialog.isOpen()) {
            return;
        }
        call.restoreEffort = Math.min(MAX_EFFORT, call.restoreEffort + (status == 491 ? 1 : ROUND));
        if (!response.isSuccess()) {
            call.restoreAt = status == 491 ? turn.afterGlare(dialog) : turn.now.plus(PAUSE_AFTER_REFUSAL);
        }
        if (!response.isSuccess() && dialog.mediaInDoubt && dialog.lastAck != null) {
            // The peer may have accepted the lost offer only after that ACK was sent, and now waits for it.
            turn.send(dialog.lastAck);
        }
        if (status == 481) {
            Liveness.check(turn, dialog, "after a 481 on the " + Hangups.name(dialog));
        }
    }

    /** A relayed offer has ended. After a 491 the PSAP's own offer goes first; a success is a fresh start. */
    static void relayed(Turn turn, Dialog from, SipMessage response) {
        if (turn.call.rewritesSdp && Messages.refreshes(response)) {
            if (response.status() == 491) {
                turn.call.restoreAt = turn.afterGlare(from);
            } else if (response.isSuccess()) {
                turn.call.restoreEffort = 0;
            }
        }
    }

    private static boolean mayTry(Call call) {
        boolean settled = call.access instanceof Access.OnSource
                || (call.access.targetServes() && !(call.access instanceof Access.Announcing));
        return call.rewritesSdp && settled && call.restoreAt == null;
    }

    /** The dialog that has an outdated view of the other side; null if they agree. */
    private static @Nullable Dialog stale(Call call, Dialog remote, Dialog access) {
        Agreement withPsap = remote.negotiation.agreed();
        Agreement withAccess = access.negotiation.agreed();
        if (withPsap == null || withAccess == null) {
            return null;
        }
        if (remote.mediaInDoubt || access.mediaInDoubt) {
            return remote.mediaInDoubt ? remote : access;
        }
        return outdated(call, remote, access, withPsap.speech(), withAccess.speech());
    }

    private static @Nullable Dialog outdated(
            Call call, Dialog remote, Dialog access, Agreement.@Nullable Speech far, Agreement.@Nullable Speech near) {

        Dialog older = call.lastAgreedOn == Leg.REMOTE ? access : remote;
        if (far == null || near == null) {
            return far == null && near == null ? null : far == null ? remote : access;
        }
        if (!far.ourEndpoint().equals(near.theirEndpoint())) {
            return remote;
        }
        if (!near.ourEndpoint().equals(far.theirEndpoint())) {
            return access;
        }
        boolean sameFlow = far.flow().sends() == near.flow().receives()
                && far.flow().receives() == near.flow().sends();
        return sameFlow && far.codecs().equals(near.codecs()) ? null : older;
    }

    private static void offer(Turn turn, Dialog from, Dialog to, Dialog access) {
        Call call = turn.call;
        SipMessage content = requireNonNull(from.negotiation.agreed())
                .theirs()
                .into(Messages.withContactOf(from, Messages.NO_CONTENT));
        if (access.sessionTimer != null) {
            content = access.sessionTimer.keptBy(content, to.leg != Leg.REMOTE);
        }
        if (to.leg == Leg.REMOTE) {
            content = from.leg == Leg.TARGET
                    ? TransferOffers.forRemote(call, content)
                    : Returns.withOriginalRecvInfo(call, content);
        }
        turn.decide(
                DecisionKind.MEDIA_RESTORED,
                "the " + Hangups.name(to) + " is offered the last media of the " + Hangups.name(from));
        SipMessage request = Messages.filled(Sending.next(turn, to, to.offerMethod(), content), content);
        Sending.start(turn, to, MediaBridge.carry(turn, from, to, request), Exchange.Purpose.RESTORE, null);
    }
}
