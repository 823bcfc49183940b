package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/**
 * Whether this node knows that its calls are still its own: a state machine without I/O, threads or a clock. It stops
 * knowing when it has stood still, and asks the members until they have confirmed it.
 *
 * <pre>
 * input \ state              Sure         Checking      MaybeExcluded
 * a short pause, or a merge  Checking     ask again     ask again
 * a long pause, or a member  MaybeExcluded, and the limit starts anew
 *   says "excluded"
 * all of before answer       -            Sure          Sure
 * the others' ports refuse   -            Sure          Sure, unconfirmed (confirmed if it was alone before)
 * a member does not answer   -            Sure          ask again; at the limit Sure, unconfirmed
 * </pre>
 */
final class Doubt {

    /** A dispatcher may have given up on this node, and the others' replicas are waiting in its sockets. */
    static final Duration SHORT_PAUSE = Duration.ofSeconds(1);

    /** The others suspect a member 3 s after its last heartbeat, which may be half a second older than the pause. */
    static final Duration LONG_PAUSE = Duration.ofSeconds(2);

    /** Longer than a merge takes, and so the longest that a node which is really alone leaves its calls waiting. */
    static final Duration LIMIT = Duration.ofSeconds(8);

    /** For a member that answers, and yet does not take this node back. */
    private static final Duration LONGEST = Duration.ofSeconds(24);

    enum Verdict {
        NONE,
        CONFIRMED,
        /** Another node may have served the calls, and cannot be asked. */
        UNCONFIRMED
    }

    private sealed interface State {}

    private record Sure() implements State {}

    /** It cannot have been excluded, as far as it knows. */
    private record Checking() implements State {}

    /**
     * The others may have taken its calls over.
     *
     * @param witnesses the other members when it began
     */
    private record MaybeExcluded(Set<String> witnesses, Instant since, Instant until) implements State {}

    private final Members members;
    private State state = new Sure();

    Doubt(Members members) {
        this.members = members;
    }

    boolean isSure() {
        return state instanceof Sure;
    }

    boolean mayBeExcluded() {
        return state instanceof MaybeExcluded;
    }

    /** After a short pause, or a merge. */
    void check() {
        state = isSure() ? new Checking() : state;
    }

    /** After a long pause. */
    void suspectExclusion(Instant now) {
        Set<String> witnesses = new HashSet<>(members.others());
        if (state instanceof MaybeExcluded earlier) {
            witnesses.addAll(earlier.witnesses());
        }
        state = new MaybeExcluded(witnesses, now, now.plus(LIMIT));
    }

    /** A member has said that this node is not in its cluster. */
    void excluded(Instant now) {
        if (!(state instanceof MaybeExcluded doubt)) {
            suspectExclusion(now);
        } else if (now.plus(LIMIT).isBefore(doubt.since().plus(LONGEST))) {
            state = new MaybeExcluded(doubt.witnesses(), doubt.since(), now.plus(LIMIT));
        }
    }

    /** The members are still answering, as they do for a long time about many calls. That is no reason to give up on them. */
    void beingAnswered(Instant now) {
        if (state instanceof MaybeExcluded doubt && members.others().containsAll(doubt.witnesses())) {
            excluded(now);
        }
    }

    /**
     * The members have been asked about all of this node's calls.
     *
     * @param accountedFor whether every node that is not a member has been seen to refuse its port
     */
    Verdict asked(Inquiries.Outcome outcome, boolean accountedFor) {
        if (state instanceof Checking) {
            return settle(Verdict.CONFIRMED);
        }
        if (!(state instanceof MaybeExcluded doubt) || outcome != Inquiries.Outcome.ANSWERED) {
            return Verdict.NONE;
        }
        boolean allStayed = members.others().containsAll(doubt.witnesses());
        if (allStayed && (accountedFor || !doubt.witnesses().isEmpty())) {
            return settle(Verdict.CONFIRMED);
        }
        return accountedFor ? settle(Verdict.UNCONFIRMED) : Verdict.NONE;
    }

    Verdict at(Instant now) {
        return state instanceof MaybeExcluded doubt && now.isAfter(doubt.until())
                ? settle(Verdict.UNCONFIRMED)
                : Verdict.NONE;
    }

    private Verdict settle(Verdict verdict) {
        state = new Sure();
        return verdict;
    }
}
