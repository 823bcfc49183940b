package org.eatf.callcontrol.internal.session;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of an {@link Access}, without its transfer and its INVITE, which are stored further on. Version 1 has no
 * name for {@link Access.Deferred}: it is a wait until the ring limit.
 */
record AccessFormat(
        String name, @Nullable Instant retryAt, @Nullable Instant deadline) {
    private static final String ON_SOURCE = "OnSource";
    private static final String WAITING = "Waiting";
    private static final String OFFERED = "Offered";
    private static final String ANNOUNCING = "Announcing";
    private static final String EARLY_ON_TARGET = "EarlyOnTarget";
    private static final String ACCEPTED = "Accepted";
    private static final String COMPLETED = "Completed";
    private static final String TARGET_RELEASED = "TargetReleased";
    private static final String ON_TARGET = "OnTarget";
    private static final String BEARER_LOST = "BearerLost";
    private static final String ENDED = "Ended";

    private static final Map<Class<?>, String> NAMES = Map.of(
            Access.OnSource.class, ON_SOURCE,
            Access.Offered.class, OFFERED,
            Access.Announcing.class, ANNOUNCING,
            Access.EarlyOnTarget.class, EARLY_ON_TARGET,
            Access.Accepted.class, ACCEPTED,
            Access.Completed.class, COMPLETED,
            Access.TargetReleased.class, TARGET_RELEASED,
            Access.OnTarget.class, ON_TARGET,
            Access.BearerLost.class, BEARER_LOST,
            Access.Ended.class, ENDED);

    static AccessFormat of(Access state, RemoteLeg remote) {
        if (state instanceof Access.Waiting waiting) {
            return new AccessFormat(WAITING, waiting.retryAt(), waiting.giveUpAt());
        }
        return state instanceof Access.Deferred
                ? new AccessFormat(WAITING, null, requireNonNull(remote.setup).deadline())
                : new AccessFormat(requireNonNull(NAMES.get(state.getClass())), null, state.deadline());
    }

    static AccessFormat read(In in) {
        String name = in.text();
        return switch (name) {
            case WAITING -> new AccessFormat(name, in.optional(In::time), in.time());
            case COMPLETED, TARGET_RELEASED, BEARER_LOST -> new AccessFormat(name, null, in.time());
            default -> new AccessFormat(name, null, null);
        };
    }

    void write(Out out) {
        out.text(name);
        if (name.equals(WAITING)) {
            out.optional(retryAt, Out::time);
        }
        if (deadline != null) {
            out.time(deadline);
        }
    }

    Access toState(@Nullable Transfer transfer, @Nullable SipMessage invite, RemoteLeg remote) {
        return switch (name) {
            case ON_SOURCE -> new Access.OnSource();
            case WAITING ->
                lastsUntilRingLimit(remote)
                        ? new Access.Deferred(given(transfer), given(invite))
                        : new Access.Waiting(given(transfer), given(invite), retryAt, given(deadline));
            case OFFERED -> new Access.Offered(given(transfer), given(invite));
            case ANNOUNCING -> new Access.Announcing(given(transfer), given(invite));
            case EARLY_ON_TARGET -> new Access.EarlyOnTarget(given(invite));
            case ACCEPTED -> new Access.Accepted(transfer);
            case COMPLETED -> new Access.Completed(given(deadline));
            case TARGET_RELEASED -> new Access.TargetReleased(given(deadline));
            case ON_TARGET -> new Access.OnTarget();
            case BEARER_LOST -> new Access.BearerLost(given(deadline));
            case ENDED -> new Access.Ended();
            default -> throw new IllegalArgumentException("The stored call is in an unknown state");
        };
    }

    private boolean lastsUntilRingLimit(RemoteLeg remote) {
        return retryAt == null
                && remote.isAt(RemoteLeg.Stage.RINGING)
                && requireNonNull(remote.setup).deadline().equals(deadline);
    }

    private <T> T given(@Nullable T part) {
        if (part == null) {
            throw new IllegalArgumentException("The stored call lacks a part of its state " + name);
        }
        return part;
    }
}
