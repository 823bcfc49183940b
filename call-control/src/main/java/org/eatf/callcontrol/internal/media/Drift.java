package org.eatf.callcontrol.internal.media;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.Preconditions;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.SessionTimer;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.eatf.callcontrol.sdp.Agreement;
import org.jspecify.annotations.Nullable;

/** Whether the remote leg and the access leg that serves it still have each other's media and session timer. */
public record Drift(Dialog remote, Dialog access) {
    /** The dialog that has an outdated view of the other side; null if they agree. */
    public @Nullable Dialog stale(Leg lastAgreedOn) {
        Agreement withPsap = remote.agreed();
        Agreement withAccess = access.agreed();
        if (withPsap == null || withAccess == null) {
            return null;
        }
        if (remote.isSessionInDoubt() || access.isSessionInDoubt()) {
            return remote.isSessionInDoubt() ? remote : access;
        }
        boolean awaitsPrecondition = remote.isEarly()
                && Preconditions.hasUnmet(withPsap.ours())
                && !Preconditions.hasUnmet(withAccess.theirs());
        return awaitsPrecondition ? remote : outdated(lastAgreedOn, withPsap.speech(), withAccess.speech());
    }

    /** The dialog whose session the EATF has to refresh now; null if there is none. */
    public @Nullable Dialog expiring(Turn turn) {
        if (remote.agreed() == null || access.agreed() == null) {
            return null;
        }
        if (turn.isDue(ownRefreshAt(remote, access))) {
            return remote;
        }
        return turn.isDue(ownRefreshAt(access, remote)) ? access : null;
    }

    /** When the EATF next has to refresh a session; null if it need not. One that is overdue waits for an event. */
    public @Nullable Instant nextRefresh(Turn turn) {
        Instant far = ownRefreshAt(remote, access);
        Instant near = ownRefreshAt(access, remote);
        return Timeouts.earlier(turn.isDue(far) ? null : far, turn.isDue(near) ? null : near);
    }

    private @Nullable Dialog outdated(
            Leg lastAgreedOn, Agreement.@Nullable Speech far, Agreement.@Nullable Speech near) {
        if (far == null || near == null) {
            return far == null && near == null ? null : far == null ? remote : access;
        }
        if (!far.ourEndpoint().equals(near.theirEndpoint())) {
            return remote;
        }
        if (!near.ourEndpoint().equals(far.theirEndpoint())) {
            return access;
        }
        Dialog older = lastAgreedOn == Leg.REMOTE ? access : remote;
        boolean blocked = older.leg == Leg.REMOTE ? blocksSpeech(far, near) : blocksSpeech(near, far);
        return shareACodec(far, near) && !blocked ? null : older;
    }

    /** An answer may list more than was offered (RFC 3264 6.1), so the two sides need not have the same list. */
    private static boolean shareACodec(Agreement.Speech far, Agreement.Speech near) {
        return far.codecs().equals(near.codecs()) || !Collections.disjoint(far.codecs(), near.codecs());
    }

    /** Whether one side is still on a hold that the other has left. */
    private static boolean blocksSpeech(Agreement.Speech older, Agreement.Speech newer) {
        return (newer.flow().sends() && !older.flow().receives())
                || (newer.flow().receives() && !older.flow().sends());
    }

    /**
     * When the EATF has to refresh this dialog itself; null if it need not. It has to where the peer expects a refresh
     * that the other side will not send in time, because a transfer has set the two timers apart.
     */
    private static @Nullable Instant ownRefreshAt(Dialog dialog, Dialog other) {
        Instant refreshed = dialog.refreshedAt();
        Instant otherRefreshed = other.refreshedAt();
        if (!dialog.expectsRefreshes() || !dialog.isConfirmed() || refreshed == null || otherRefreshed == null) {
            return null;
        }
        long seconds = requireNonNull(dialog.sessionTimer()).seconds();
        SessionTimer others = other.sessionTimer();
        boolean inStep = others != null
                && others.peerRefreshes()
                && others.seconds() <= seconds
                && !otherRefreshed.isAfter(refreshed);
        return inStep ? null : refreshed.plusSeconds(Math.max(1, seconds / 2));
    }
}
