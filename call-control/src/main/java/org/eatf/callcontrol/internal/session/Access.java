package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.time.Instant;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * Which access leg serves the call (TS 24.237 12.5.1, 12.5.2). Each record is a row of the table, and each method that
 * returns an {@code Access} is an input. No other class changes one state into another. An input that a state does not list
 * is a fault, which undoes the step.
 *
 * <pre>
 * State           Input                    Next state
 * OnSource        transferRequested        Waiting
 *                 bearerLost               BearerLost
 * Waiting         offerSent                Offered
 *                 pauseOver, psapAnswered  Waiting
 * Deferred        offerSent                Offered
 *                 psapAnswered             Waiting
 * Offered         answerSent               Accepted
 *                 earlyAnswerSent          Announcing
 *                 otherForkAnswered        Waiting
 *  these three    offerWaits               Waiting
 *                 offerDeferred            Deferred
 * Announcing      earlyAnswerAcknowledged  EarlyOnTarget
 * EarlyOnTarget   answerSent               Accepted
 * Accepted        answerAcknowledged       Completed
 * Completed       sourceEnded              OnTarget
 *                 targetLeft               TargetReleased
 * TargetReleased  transferRequested        Waiting
 *                 bearerLost               BearerLost
 * BearerLost      transferRequested        Waiting
 *  all but Ended  transferFailed           OnSource, or the TargetReleased in which the transfer began
 *                 ueReturned               OnSource
 *  all            callEnded                Ended
 * </pre>
 */
public sealed interface Access extends Serializable {
    /** The state of a new call. */
    static Access initial() {
        return new OnSource();
    }

    /** The UE serves the call. */
    record OnSource() implements Available {
        @Override
        public boolean sourceServes() {
            return true;
        }
    }

    /**
     * The MSC's offer waits for the remote leg to be free.
     *
     * @param retryAt the end of the pause after a 491, or a 500 with Retry-After; null if there is none
     */
    record Waiting(
            Transfer transfer,
            SipMessage targetInvite,
            @Nullable Instant retryAt,
            Instant giveUpAt) implements Switching {
        @Override
        public Instant deadline() {
            return retryAt != null && retryAt.isBefore(giveUpAt) ? retryAt : giveUpAt;
        }

        @Override
        public Access offerSent() {
            return new Offered(transfer, targetInvite);
        }

        @Override
        public Access pauseOver() {
            return offerWaits(null, giveUpAt);
        }

        /** The time for which the PSAP let the call ring does not count against the transfer. */
        @Override
        public Access psapAnswered(Instant now) {
            return offerWaits(retryAt, now.plus(Timeouts.TIMER_B));
        }
    }

    /** No early dialog can take the MSC's offer, so it waits for as long as the call may ring. */
    record Deferred(Transfer transfer, SipMessage targetInvite) implements Switching {
        @Override
        public Access offerSent() {
            return new Offered(transfer, targetInvite);
        }

        @Override
        public Access psapAnswered(Instant now) {
            return offerWaits(now);
        }
    }

    /** The PSAP has the MSC's offer. */
    record Offered(Transfer transfer, SipMessage targetInvite) implements Switching {
        @Override
        public Access answerSent(int status, Instant now) {
            return new Accepted(transfer.responded(status, now));
        }

        @Override
        public Access earlyAnswerSent(int status, Instant now) {
            return new Announcing(transfer.responded(status, now), targetInvite);
        }

        @Override
        public Access otherForkAnswered(Instant now) {
            return offerWaits(now);
        }
    }

    /** Before the PSAP's answer: the MSC has the reliable 183. */
    record Announcing(Transfer transfer, SipMessage targetInvite) implements TargetServes {
        @Override
        public Access earlyAnswerAcknowledged() {
            return new EarlyOnTarget(targetInvite);
        }
    }

    /** Before the PSAP's answer: the transfer is complete, and the MSC waits as the UE did. */
    record EarlyOnTarget(SipMessage targetInvite) implements TargetServes {
        @Override
        public Access answerSent(int status, Instant now) {
            return new Accepted(null);
        }
    }

    /**
     * The MSC has the 200.
     *
     * @param transfer null if it was completed before the answer
     */
    record Accepted(@Nullable Transfer transfer) implements TargetServes {
        @Override
        public Access answerAcknowledged(Instant sourceReleaseAt) {
            return new Completed(sourceReleaseAt);
        }
    }

    /** The source release timer runs (12.5.1). */
    record Completed(Instant deadline) implements TargetServes {
        @Override
        public Access sourceEnded() {
            return new OnTarget();
        }

        @Override
        public Access targetLeft() {
            return new TargetReleased(deadline);
        }
    }

    /** The source leg has gone. */
    record OnTarget() implements TargetServes {}

    /** The MSC has left with cause 31, and the UE may yet return (12.5.2.1). */
    record TargetReleased(Instant deadline) implements Available {}

    /** There is no access leg, and an MSC may yet ask for the call. */
    record BearerLost(Instant deadline) implements Available {}

    /** Only the last transactions are left. */
    record Ended() implements Access {
        @Override
        public Access transferFailed() {
            throw unexpected(this);
        }

        @Override
        public Access ueReturned() {
            throw unexpected(this);
        }
    }

    /** No MSC has the call or asks for it. */
    sealed interface Available extends Access {
        @Override
        default Access transferRequested(Transfer transfer, SipMessage invite) {
            return new Waiting(transfer, invite, null, transfer.requestedAt().plus(Timeouts.TIMER_B));
        }

        @Override
        default Access bearerLost(Instant giveUpAt) {
            return new BearerLost(giveUpAt);
        }
    }

    /** An MSC's media has yet to be accepted by the PSAP. */
    sealed interface Switching extends Access {
        @Override
        Transfer transfer();

        @Override
        SipMessage targetInvite();

        @Override
        default boolean isSwitching() {
            return true;
        }

        @Override
        default Access offerWaits(@Nullable Instant retryAt, Instant giveUpAt) {
            return new Waiting(transfer(), targetInvite(), retryAt, giveUpAt);
        }

        @Override
        default Access offerDeferred() {
            return new Deferred(transfer(), targetInvite());
        }
    }

    /** The PSAP's requests go to the MSC. */
    sealed interface TargetServes extends Access {
        @Override
        default boolean targetServes() {
            return true;
        }
    }

    default Access transferRequested(Transfer transfer, SipMessage invite) {
        throw unexpected(this);
    }

    default Access offerSent() {
        throw unexpected(this);
    }

    default Access offerWaits(@Nullable Instant retryAt, Instant giveUpAt) {
        throw unexpected(this);
    }

    /** With no pause, and for as long as a transaction lasts. */
    default Access offerWaits(Instant now) {
        return offerWaits(null, now.plus(Timeouts.TIMER_B));
    }

    default Access offerDeferred() {
        throw unexpected(this);
    }

    default Access pauseOver() {
        throw unexpected(this);
    }

    /** It changes only a wait. */
    default Access psapAnswered(Instant now) {
        return this;
    }

    /** As {@link #psapAnswered}, but not in the fork that the transfer chose. */
    default Access otherForkAnswered(Instant now) {
        return psapAnswered(now);
    }

    default Access earlyAnswerSent(int status, Instant now) {
        throw unexpected(this);
    }

    default Access earlyAnswerAcknowledged() {
        throw unexpected(this);
    }

    default Access answerSent(int status, Instant now) {
        throw unexpected(this);
    }

    default Access answerAcknowledged(Instant sourceReleaseAt) {
        throw unexpected(this);
    }

    /** A transfer that is under way goes on without the source leg. */
    default Access sourceEnded() {
        return this;
    }

    default Access targetLeft() {
        throw unexpected(this);
    }

    default Access transferFailed() {
        Transfer failed = transfer();
        return failed != null && failed.before() instanceof TargetReleased ? failed.before() : new OnSource();
    }

    default Access ueReturned() {
        return new OnSource();
    }

    default Access bearerLost(Instant giveUpAt) {
        throw unexpected(this);
    }

    default Access callEnded() {
        return new Ended();
    }

    /** When the state's own timer expires; null if it has none. */
    default @Nullable Instant deadline() {
        return null;
    }

    /** The transfer whose result the trail has not been told yet; null if there is none. */
    default @Nullable Transfer transfer() {
        return null;
    }

    /** The MSC's initial INVITE, until its final response. */
    default @Nullable SipMessage targetInvite() {
        return null;
    }

    default boolean sourceServes() {
        return false;
    }

    default boolean isSwitching() {
        return false;
    }

    default boolean targetServes() {
        return false;
    }

    /** Whether the call goes on if its source leg ends. */
    default boolean outlivesSource() {
        return isSwitching() || targetServes();
    }

    private static IllegalStateException unexpected(Access state) {
        return new IllegalStateException("The state " + state.getClass().getSimpleName() + " has no such transition");
    }
}
