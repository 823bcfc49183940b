package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ejb.cluster.Inquiries.Outcome;
import org.eatf.ejb.cluster.Tenure.Foreign;
import org.eatf.ejb.cluster.Tenure.InDoubt;
import org.eatf.ejb.cluster.Tenure.Own;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this node from acting on what may be stale. While it is in {@link Doubt}, the messages, timers and unsent messages
 * of its calls wait here. At any time, so does a message that finds no call or a dormant one, until the members have been
 * asked. Event thread only.
 */
final class Gate {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    /** The time that it takes to read what waited in the sockets during a pause. */
    private static final Duration BACKLOG = Duration.ofSeconds(1);

    /** Beyond this a message is dropped, as a full socket would have dropped it. */
    private static final int MOST_MESSAGES = 100_000;

    private final Members members;
    private final Replication replication;
    private final Ownership ownership;
    private final Inquiries inquiries;
    private final CallHost host;
    private final SteadyClock clock;
    private final Pauses pauses;
    private final Doubt doubt;

    // In the order in which they go on: a message that has arrived comes before a timer that waited for it.
    private final List<Runnable> unsent = new ArrayList<>();
    private final List<Runnable> messages = new ArrayList<>();
    private final List<Runnable> timers = new ArrayList<>();

    private final Set<String> keysInBacklog = new HashSet<>();
    private Instant backlogUntil = Instant.MIN;
    private Duration offset;
    private boolean accountedFor;
    private boolean whole;

    /** Whether a 2xx has been dropped for want of knowing that the missing members have ended. */
    private boolean wantsAccount;

    /** Stands for the inquiry that can end the doubt. One from before the latest pause cannot. */
    private @Nullable Object round;

    Gate(Members members, Replication replication, Inquiries inquiries, CallHost host, Member.Start start) {
        this.members = members;
        this.replication = replication;
        this.inquiries = inquiries;
        this.host = host;
        ownership = replication.ownership;
        clock = start.stamping().clock();
        pauses = start.pauses();
        doubt = new Doubt(members);
        offset = clock.offset();
    }

    boolean isOpen() {
        return doubt.isSure();
    }

    /** To be called before anything is decided or sent. */
    void noticePause() {
        // Where the monotonic clock stops with the machine, only the time of day shows the pause.
        Duration step = clock.offset().minus(offset);
        offset = offset.plus(step);
        Duration pause = pauses.take();
        if (pause.compareTo(Doubt.SHORT_PAUSE) < 0 && step.compareTo(Doubt.SHORT_PAUSE) < 0) {
            return;
        }
        Instant now = clock.instant();
        backlogUntil = now.plus(BACKLOG);
        accountedFor = false;
        if (pause.compareTo(Doubt.LONG_PAUSE) >= 0) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "This node stood still for " + pause.toMillis()
                            + " ms, and asks whether its calls are still its own");
            doubt.suspectExclusion(now);
        }
        check();
    }

    /** Puts all of this node's calls in doubt, and asks about them. */
    void check() {
        doubt.check();
        ownership.doubtAll();
        askAboutAll();
    }

    /** A member has said that this node is not in its cluster. */
    void excluded() {
        if (!doubt.mayBeExcluded()) {
            ownership.doubtAll();
            accountedFor = false;
            round = null;
        }
        doubt.excluded(clock.instant());
    }

    void replicated(Replica replica) {
        if (clock.instant().isBefore(backlogUntil)) {
            keysInBacklog.addAll(replica.listing().keys());
        }
    }

    boolean needsAccount() {
        return !isOpen() || wantsAccount;
    }

    void housekeep(boolean isWhole, boolean othersRefuse) {
        whole = isWhole;
        wantsAccount &= !isWhole;
        if (!keysInBacklog.isEmpty() && clock.instant().isAfter(backlogUntil.plus(Inquiries.LIMIT))) {
            keysInBacklog.clear();
        }
        accountedFor = othersRefuse;
        if (round != null && inquiries.areAdvancing()) {
            doubt.beingAnswered(clock.instant());
        }
        settle(doubt.at(clock.instant()));
        if (!doubt.isSure() && round == null) {
            askAboutAll();
        }
    }

    void membersChanged() {
        whole = false;
        accountedFor = false;
    }

    boolean defers(Incoming incoming, Lookup lookup) {
        noticePause();
        boolean isNewCall = lookup.routing() instanceof Routing.NewCall;
        if (mayBelongElsewhere(incoming)) {
            askOrTurnAway(incoming, lookup);
            return true;
        }
        if (isNewCall) {
            return turnsAwayCopy(incoming.message());
        }
        UUID callId = lookup.routing() instanceof Routing.ToCall known ? known.callId() : null;
        Tenure tenure = callId == null ? null : ownership.tenureOf(callId);
        boolean uncertain = lookup.foundNothing()
                || ownership.isOrphan(tenure)
                || (tenure instanceof Own own && own.copy().call().isDormant());
        if (!doubt.isSure() && (uncertain || (tenure != null && !(tenure instanceof Own)))) {
            hold(incoming, tenure instanceof InDoubt ? callId : null);
            return true;
        }
        return uncertain && asksOrDrops(incoming, lookup);
    }

    /** A 2xx that finds no call gets a BYE, so it is dropped while any node may have that call. Its sender repeats it. */
    private boolean asksOrDrops(Incoming incoming, Lookup lookup) {
        SipMessage message = incoming.message();
        boolean strayAnswer = lookup.foundNothing() && message.isSuccess() && message.is("INVITE");
        if (canAskAbout(incoming)) {
            inquiries.ask(lookup.callIds(), lookup.keys(), outcome -> {
                if (outcome == Outcome.ANSWERED || !strayAnswer) {
                    host.resume(incoming.asChecked());
                }
            });
            return true;
        }
        boolean dropped = strayAnswer && !whole && !accountedFor;
        wantsAccount |= dropped;
        return dropped;
    }

    /**
     * An INVITE that waited in a socket may have been given to another node since, and served there. A call that an
     * excluded node anchors would be known to no other, and a transfer cannot wait for the merge.
     */
    private boolean mayBelongElsewhere(Incoming incoming) {
        return (clock.instant().isBefore(backlogUntil) || doubt.mayBeExcluded())
                && !incoming.forwarded()
                && incoming.message().isRequest()
                && incoming.message().is("INVITE")
                && incoming.message().toTag().isEmpty()
                && canAskAbout(incoming);
    }

    /** The 503 sends an INVITE on to the member that has just shown itself to be alive. */
    private void askOrTurnAway(Incoming invite, Lookup lookup) {
        inquiries.ask(lookup.callIds(), lookup.keys(), outcome -> {
            if (outcome == Outcome.EXCLUDED) {
                host.respond(invite.message().response(503, members.self()));
            } else {
                host.resume(invite.asChecked());
            }
        });
    }

    /** The call that another node made of the same INVITE may have come and gone while this one stood still. */
    private boolean turnsAwayCopy(SipMessage invite) {
        boolean isCopy = !keysInBacklog.isEmpty() && keysInBacklog.contains(Listing.inviteKey(invite));
        if (isCopy) {
            host.respond(invite.response(482, members.self()));
        }
        return isCopy;
    }

    private boolean canAskAbout(Incoming incoming) {
        return !incoming.checked() && !members.others().isEmpty() && !inquiries.isFull();
    }

    private void hold(Incoming incoming, @Nullable UUID ownCall) {
        // A member that excludes this node routes anew what it had sent here, and this copy would repeat it.
        boolean mayBeReplayed = ownCall != null && incoming.forwarded() && doubt.mayBeExcluded();
        if (messages.size() < MOST_MESSAGES) {
            messages.add(() -> {
                if (!mayBeReplayed || (ownCall != null && ownership.tenureOf(ownCall) instanceof Own)) {
                    host.resume(new Incoming(incoming.message(), incoming.forwarded(), false));
                }
            });
        }
    }

    boolean defers(UUID callId, Event event) {
        noticePause();
        return ownership.tenureOf(callId) instanceof InDoubt && timers.add(() -> host.tell(callId, event));
    }

    /** Sends a step's messages, unless another node has turned out to serve the call. */
    void send(UUID callId, Runnable send) {
        noticePause();
        Tenure tenure = ownership.tenureOf(callId);
        if (tenure instanceof InDoubt) {
            unsent.add(() -> {
                if (ownership.tenureOf(callId) instanceof InDoubt) {
                    send.run();
                }
            });
        } else if (!(tenure instanceof Foreign foreign) || foreign.replica().hasEnded()) {
            send.run();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void askAboutAll() {
        Object thisRound = new Object();
        round = thisRound;
        inquiries.ask(ownership.callsThat(InDoubt.class::isInstance), List.of(), outcome -> {
            noticePause();
            if (round == thisRound) {
                round = null;
                settle(doubt.asked(outcome, accountedFor));
            }
        });
    }

    private void settle(Doubt.Verdict verdict) {
        if (verdict == Doubt.Verdict.NONE) {
            return;
        }
        round = null;
        List<UUID> doubted = ownership.callsThat(InDoubt.class::isInstance);
        try {
            runAll(unsent);
            replication.run(ownership::confirmAll);
            if (verdict == Doubt.Verdict.UNCONFIRMED && !doubted.isEmpty()) {
                LOG.log(System.Logger.Level.WARNING, "No member has confirmed this node's calls, so they are dormant");
                doubted.forEach(this::makeDormant);
            }
        } finally {
            runAll(messages);
            runAll(timers);
        }
    }

    private void makeDormant(UUID callId) {
        if (ownership.tenureOf(callId) instanceof Own own && !own.copy().hasEnded()) {
            try {
                replication.makeDormant(own.copy());
            } catch (RuntimeException e) {
                LocalCallStore.cannotTakeUp(callId, e);
            }
        }
    }

    private static void runAll(List<Runnable> waiting) {
        List<Runnable> tasks = List.copyOf(waiting);
        waiting.clear();
        tasks.forEach(Runnable::run);
    }
}
