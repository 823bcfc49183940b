package org.eatf.callcontrol.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.Preconditions;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.dialog.SessionTimer;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.internal.media.Drift;
import org.eatf.callcontrol.internal.media.MediaBridge;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * Brings the PSAP and the serving access leg back to each other's media, whatever has parted them: a transfer given up, a
 * refused return, an answer given in the UE's place, or another fork's answer. The same offer refreshes a session whose
 * timer a transfer has set apart from the other side's.
 */
public final class Restoring {
    private Restoring() {}

    public static void proceed(CallTurn turn) {
        CallState call = turn.call;
        Drift drift = servingPair(call);
        if (drift == null || !drift.remote().isFreeForOffer()) {
            return;
        }
        Dialog parted = drift.stale(turn.dialogs.lastAgreedOn());
        Dialog stale = parted != null ? parted : drift.expiring(turn);
        if (stale == null) {
            call.backOff(Backoff.NONE);
        } else if (call.backoff().isExhausted()) {
            call.backOff(Backoff.afterExhaustion(turn.now));
            turn.decide(
                    DecisionKind.MEDIA_NOT_RESTORED,
                    "the " + stale.name()
                            + " has not taken the other side's media; the call is kept, and the EATF will try again");
        } else if (stale.isFreeForOffer() && (stale.leg == Leg.REMOTE || !stale.awaitsAck())) {
            Dialog other = stale.leg == Leg.REMOTE ? drift.access() : drift.remote();
            turn.decide(
                    parted == null ? DecisionKind.SESSION_REFRESHED : DecisionKind.MEDIA_RESTORED,
                    "the " + stale.name() + " is offered the last media of the " + other.name());
            offer(turn, other, stale, drift.access().sessionTimer());
        }
    }

    /** When a pause ends, or a session is to be refreshed; null if neither is ahead. */
    public static @Nullable Instant deadline(CallTurn turn) {
        Drift drift = servingPair(turn.call);
        return drift == null ? turn.call.backoff().pausedUntil() : drift.nextRefresh(turn);
    }

    public static void tick(CallTurn turn) {
        Backoff backoff = turn.call.backoff();
        if (turn.isDue(backoff.pausedUntil())) {
            turn.call.backOff(backoff.pausing(null));
        }
    }

    /** Takes the final response to the EATF's own offer, in a dialog that is still open. */
    public static void responded(CallTurn turn, Dialog dialog, SipMessage response) {
        Backoff backoff = turn.call.backoff();
        if (response.isSuccess()) {
            turn.call.backOff(backoff.afterSuccess());
            return;
        }
        turn.call.backOff(
                response.status() == 491
                        ? backoff.afterGlare(turn.afterGlare(dialog))
                        : backoff.afterRefusal(turn.now));
        if (dialog.isSessionInDoubt()) {
            // The peer may have accepted the lost offer only after that ACK was sent, and now waits for it.
            Acknowledgements.repeatLast(turn, dialog);
        }
    }

    /** A relayed offer has ended. After a 491 the PSAP's own offer goes first; a success is a fresh start. */
    public static void relayed(CallTurn turn, Dialog from, SipMessage response) {
        CallState call = turn.call;
        if (turn.dialogs.rewritesSdp() && Methods.refreshes(response)) {
            if (response.status() == 491) {
                call.backOff(call.backoff().pausing(turn.afterGlare(from)));
            } else if (response.isSuccess()) {
                call.backOff(call.backoff().withoutEffort());
            }
        }
    }

    /** The two dialogs that have to agree; null while the EATF may not make an offer of its own. */
    private static @Nullable Drift servingPair(CallState call) {
        Access state = call.access();
        boolean settled = state.sourceServes() || (state.targetServes() && !(state instanceof Access.Announcing));
        if (!call.dialogs.rewritesSdp() || !settled || call.backoff().pausedUntil() != null) {
            return null;
        }
        Dialog remote = call.dialogs.open(call.dialogs.remoteId());
        Dialog access = remote == null ? null : call.peerOf(remote);
        return remote == null || access == null ? null : new Drift(remote, access);
    }

    private static void offer(CallTurn turn, Dialog from, Dialog to, @Nullable SessionTimer timer) {
        SipMessage content = Preconditions.withoutUnmet(
                        requireNonNull(from.agreed()).theirs())
                .into(from.withContact(Contents.NONE));
        if (timer != null && to.isConfirmed()) {
            content = timer.keptBy(content, to.leg != Leg.REMOTE);
        }
        if (to.leg == Leg.REMOTE) {
            content = from.leg == Leg.TARGET
                    ? TransferOffers.forRemote(turn, content)
                    : turn.call.origin.withRecvInfo(content);
            content = content.plus(turn.call.remoteLeg.resourcePriority());
        }
        SipMessage request = Frames.filled(Sending.next(turn, to, to.offerMethod(), content), content);
        Sending.start(turn, to, MediaBridge.carry(turn, from, to, request), Exchange.Purpose.RESTORE, null);
    }
}
