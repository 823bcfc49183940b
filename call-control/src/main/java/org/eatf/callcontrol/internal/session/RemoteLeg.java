package org.eatf.callcontrol.internal.session;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.jspecify.annotations.Nullable;

/** How far the EATF's INVITE towards the PSAP has come. */
public final class RemoteLeg implements Serializable {
    private static final long serialVersionUID = 1;

    /** A PSAP's queue may keep a caller for an hour. */
    private static final Duration RING_LIMIT = Duration.ofHours(2);

    /** How long a BYE in an early dialog is given to bring a 487, before the INVITE is cancelled as well. */
    private static final Duration EARLY_BYE_GRACE = Duration.ofSeconds(4);

    /** The names are stored. */
    public enum Stage {
        RINGING,
        /** The call is over, and its only early dialog has had a BYE, which should bring a 487. */
        HUNG_UP,
        CANCELLED,
        /** Other forks may still answer. */
        ANSWERED
    }

    /** The INVITE, for as long as responses to it are expected. */
    public record Setup(SipMessage invite, Stage stage, Instant deadline) implements Serializable {}

    @Nullable
    Setup setup;

    @Nullable
    InviteTransaction transaction;

    boolean sentTwice;
    boolean alerted;

    @Nullable
    Instant answeredAt;

    List<Header> resourcePriority = List.of();

    RemoteLeg() {}

    RemoteLeg(RemoteLeg other) {
        setup = other.setup;
        transaction = other.transaction;
        sentTwice = other.sentTwice;
        alerted = other.alerted;
        answeredAt = other.answeredAt;
        resourcePriority = other.resourcePriority;
    }

    public void invited(SipMessage invite, Instant now) {
        resourcePriority = invite.headers("resource-priority");
        setup = new Setup(invite, Stage.RINGING, now.plus(RING_LIMIT));
    }

    /** Returns the INVITE, which a successor sends again. */
    public SipMessage sendAgain() {
        sentTwice = true;
        return requireNonNull(setup).invite();
    }

    /** Whether the response only refuses the second copy of an INVITE whose first has arrived (RFC 3261 8.2.2.2). */
    public boolean isRefusalOfCopy(SipMessage response) {
        return sentTwice && response.status() == 482;
    }

    /** The first copy may ring where this node cannot hear it, so its answer is not waited for long. */
    public void copyRefused(Instant now) {
        Instant limit = now.plus(Timeouts.TIMER_B);
        if (isAt(Stage.RINGING) && requireNonNull(setup).deadline().isAfter(limit)) {
            moveTo(Stage.RINGING, limit);
        }
    }

    public void proceedsIn(InviteTransaction latest) {
        transaction = latest;
    }

    /** False if the responses to the INVITE go to another node's address. */
    public boolean canBeHeard(CallSettings settings) {
        return transaction == null
                || transaction.returnAddress().isEmpty()
                || settings.ownAddresses().contains(transaction.returnAddress());
    }

    public void alerted() {
        alerted = true;
    }

    public void answered(Instant now) {
        answeredAt = now;
        transaction = null;
        moveTo(Stage.ANSWERED, now.plus(Timeouts.TIMER_B));
    }

    public void hungUp(Instant now) {
        moveTo(Stage.HUNG_UP, now.plus(EARLY_BYE_GRACE));
    }

    /** Returns the INVITE to cancel. */
    public SipMessage cancelled(Instant now) {
        return moveTo(Stage.CANCELLED, now.plus(Timeouts.BACKSTOP));
    }

    public void setupOver() {
        setup = null;
        transaction = null;
    }

    public @Nullable Setup setup() {
        return setup;
    }

    /** The INVITE's transaction, from a provisional response until the final one; null if it is not known. */
    public @Nullable InviteTransaction transaction() {
        return transaction;
    }

    public boolean isAt(Stage stage) {
        return setup != null && setup.stage() == stage;
    }

    public boolean hasAlerted() {
        return alerted;
    }

    public @Nullable Instant answeredAt() {
        return answeredAt;
    }

    /** The Resource-Priority of the INVITE, which the EATF's own offers repeat. */
    public List<Header> resourcePriority() {
        return resourcePriority;
    }

    private SipMessage moveTo(Stage stage, Instant deadline) {
        SipMessage invite = requireNonNull(setup).invite();
        setup = new Setup(invite, stage, deadline);
        return invite;
    }
}
