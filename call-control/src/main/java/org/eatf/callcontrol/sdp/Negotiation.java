package org.eatf.callcontrol.sdp;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Set;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * Offer and answer in one dialog (RFC 3264, RFC 6337), followed from the messages that pass in it.
 *
 * @param agreed the last completed exchange
 * @param open the offer that awaits its answer
 * @param invite the INVITE that awaits its final response
 * @param lastSent the EATF's last description, refused offers included
 */
public record Negotiation(
        @Nullable Agreement agreed,
        @Nullable Offer open,
        @Nullable Invite invite,
        @Nullable Sdp lastSent) implements Serializable {

    public static final Negotiation NONE = new Negotiation(null, null, null, null);

    private static final Set<String> NEGOTIATING_METHODS = Set.of("INVITE", "UPDATE", "PRACK", "ACK");

    /** What a description in a message would be. */
    public enum Role {
        OFFER,
        ANSWER,
        NONE
    }

    /**
     * An offer without its answer.
     *
     * @param inResponse whether it came in a response, and so is answered in a PRACK or an ACK
     * @param preview an answer seen in an unreliable response, which stands if the 2xx has none
     */
    public record Offer(
            Sdp sdp,
            boolean ours,
            Transaction transaction,
            boolean inResponse,
            @Nullable Sdp preview) implements Serializable {}

    /**
     * An INVITE without its final response.
     *
     * @param before the agreement that a failure brings back
     */
    public record Invite(
            Transaction transaction,
            boolean awaitsOffer,
            @Nullable Agreement before) implements Serializable {}

    /** A request of the dialog, and its responses. */
    public record Transaction(boolean ours, long cseq, String method) implements Serializable {

        static Transaction of(SipMessage message, boolean sent) {
            return new Transaction(message.isRequest() == sent, message.cseq(), message.method());
        }
    }

    /** Whether SDP in this message can be an offer or an answer, rather than a list of capabilities. */
    public static boolean concerns(SipMessage message) {
        return message.status() < 300 && NEGOTIATING_METHODS.contains(message.method());
    }

    public Role roleOf(SipMessage message, boolean sent) {
        if (!concerns(message)) {
            return Role.NONE;
        }
        if (message.isRequest()) {
            boolean answers =
                    (message.is("PRACK") || message.is("ACK")) && open != null && open.inResponse && open.ours != sent;
            return answers ? Role.ANSWER : message.is("ACK") ? Role.NONE : Role.OFFER;
        }
        Transaction transaction = Transaction.of(message, sent);
        if (open != null && !open.inResponse && open.transaction.equals(transaction)) {
            return Role.ANSWER;
        }
        return invite != null && invite.awaitsOffer && invite.transaction.equals(transaction) ? Role.OFFER : Role.NONE;
    }

    /** Whether an UPDATE may carry an offer now (RFC 3311 5.1). */
    public boolean allowsOffer() {
        return open == null && (invite == null || !invite.awaitsOffer);
    }

    /** Whether a re-INVITE may start now (RFC 3261 14.1). */
    public boolean allowsInvite() {
        return open == null && invite == null;
    }

    /** Whether what blocks a new offer is the peer's own request, which calls for 500 rather than 491 (RFC 3261 14.2). */
    public boolean isBlockedByPeer() {
        return open != null ? !open.ours && !open.inResponse : invite != null && !invite.transaction.ours;
    }

    /** Whether this received response is to an offer or an INVITE that was given up with {@link #settled}. */
    public boolean hasForgotten(SipMessage response) {
        Transaction transaction = Transaction.of(response, false);
        return (open == null || !open.transaction.equals(transaction))
                && (invite == null || !invite.transaction.equals(transaction));
    }

    /** Gives up on whatever is unfinished. */
    public Negotiation settled() {
        return new Negotiation(agreed, null, null, lastSent);
    }

    /** The state after a message that the EATF has sent, or has received and accepted. */
    public Negotiation after(SipMessage message, boolean sent) {
        Transaction transaction = Transaction.of(message, sent);
        if (message.status() >= 300) {
            return refused(transaction);
        }
        Role role = roleOf(message, sent);
        Sdp sdp = role == Role.NONE ? null : Sdp.of(message);
        Negotiation next =
                switch (role) {
                    case OFFER -> offered(message, sdp, sent);
                    case ANSWER -> answered(message, sdp);
                    case NONE -> this;
                };
        boolean endsInvite = message.isSuccess() && invite != null && invite.transaction.equals(transaction);
        return new Negotiation(
                next.agreed, next.open, endsInvite ? null : next.invite, sent && sdp != null ? sdp : lastSent);
    }

    private Negotiation refused(Transaction transaction) {
        Offer stillOpen = open != null && open.transaction.equals(transaction) ? null : open;
        return invite != null && invite.transaction.equals(transaction)
                ? new Negotiation(invite.before, stillOpen, null, lastSent)
                : new Negotiation(agreed, stillOpen, invite, lastSent);
    }

    private Negotiation offered(SipMessage message, @Nullable Sdp sdp, boolean sent) {
        Transaction transaction = Transaction.of(message, sent);
        Offer offer = sdp == null ? open : new Offer(sdp, sent, transaction, !message.isRequest(), null);
        if (message.isRequest()) {
            return new Negotiation(
                    agreed,
                    offer,
                    message.is("INVITE") ? new Invite(transaction, sdp == null, agreed) : invite,
                    lastSent);
        }
        if (sdp == null || invite == null || !isBinding(message)) {
            return this;
        }
        return new Negotiation(agreed, offer, new Invite(transaction, false, invite.before), lastSent);
    }

    private Negotiation answered(SipMessage message, @Nullable Sdp sdp) {
        Offer offer = requireNonNull(open);
        boolean lastChance = message.isSuccess() || message.is("ACK");
        Sdp answer = sdp == null && lastChance ? offer.preview : sdp;
        if (answer == null) {
            return lastChance ? new Negotiation(agreed, null, invite, lastSent) : this;
        }
        if (!isBinding(message)) {
            return new Negotiation(
                    agreed, new Offer(offer.sdp, offer.ours, offer.transaction, false, answer), invite, lastSent);
        }
        return new Negotiation(Agreement.of(offer.sdp, answer, offer.ours), null, invite, lastSent);
    }

    private static boolean isBinding(SipMessage message) {
        return message.isRequest() || message.isSuccess() || message.isReliableProvisional();
    }
}
