package org.eatf.ejb.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ejb.cluster.ClusterMessage.Answer;
import org.eatf.ejb.cluster.ClusterMessage.Hello;
import org.eatf.ejb.cluster.ClusterMessage.Question;
import org.eatf.ejb.cluster.EndedCalls.End;
import org.eatf.ejb.cluster.Tenure.Foreign;
import org.eatf.ejb.cluster.Tenure.InDoubt;
import org.eatf.ejb.cluster.Tenure.Own;
import org.eatf.persistence.internal.CallProgress;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.Custody;
import org.eatf.sbb.internal.Batches;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;
import org.jspecify.annotations.Nullable;

/**
 * All that one process decides as a member of a cluster. It has no thread, socket or file of its own, so that a simulation
 * can drive it as {@link ClusterNode} does. Event thread only.
 */
final class Member implements Custody {

    static final Duration HOUSEKEEPING = Duration.ofMillis(250);

    /** The time that a member is given to show its copies of calls, after it has joined or come back. */
    private static final Duration TIME_TO_CLAIM = Duration.ofSeconds(10);

    private static final int ENDS_IN_A_MESSAGE = 1000;

    /** Leaves room for answers and for calls, and still tells all ends within {@link #TIME_TO_CLAIM}. */
    private static final Duration BETWEEN_ENDS = Duration.ofMillis(15);

    /**
     * What a member starts with.
     *
     * @param ends those on its disk
     */
    record Start(
            String self, Stamping stamping, Pauses pauses, Ties ties, Duration replicationTimeout, List<End> ends) {}

    /**
     * How the cluster stood at one look.
     *
     * @param whole whether every configured node is a member
     * @param accountedFor whether each that is not has a host that refuses its port
     * @param settled whether a write to the grid reaches every member
     */
    record Survey(Set<String> members, boolean whole, boolean accountedFor, boolean settled) {}

    private final Platform platform;
    private final CallHost host;
    private final SteadyClock clock;
    private final Ties ties;
    private final Members members;
    private final Replication replication;
    private final Ownership ownership;
    private final Inquiries inquiries;
    private final Gate gate;
    private final Forwarding forwarding;
    private final Outbox outbox;

    /** The message that the gate has let through last, until its step. */
    private @Nullable SipMessage routed;

    private boolean unsettledMerge;
    private boolean askingBeforeWake;
    private Instant claimsCloseAt = Instant.MIN;
    private Instant showsClockUntil = Instant.MIN;
    private Instant showsClockAt = Instant.MIN;
    private Instant sweepAt;

    Member(Start start, Platform platform, CallHost host) {
        this.platform = platform;
        this.host = host;
        clock = start.stamping().clock();
        ties = start.ties();
        sweepAt = clock.instant().plus(TIME_TO_CLAIM);
        members = new Members(start.self());
        replication = new Replication(members, platform, host, start);
        ownership = replication.ownership;
        inquiries = new Inquiries(members, platform);
        gate = new Gate(members, replication, inquiries, host, start);
        forwarding = new Forwarding(members, platform, host, clock);
        outbox = new Outbox(host, platform::after, clock, start.replicationTimeout());
    }

    /**
     * Takes up the calls on this node's disk. The cluster's copy of one stands, unless this one is newer.
     *
     * @param inTrail what the audit trail has of them, since no node that saw it may be running
     */
    void open(
            Set<String> view,
            List<LocalCallStore.Stored> stored,
            List<Replica> replicas,
            Map<UUID, CallProgress> inTrail) {
        members.see(view);
        members.others().forEach(this::sayHello);
        LocalCallStore.takeUp(stored, replication::recover);
        for (LocalCallStore.Stored call : stored) {
            CallProgress progress = inTrail.get(call.call().id());
            if (progress != null && isOvertaken(call, progress)) {
                replication.run(() -> ownership.overtakenInTrail(call.call().id()));
            }
        }

        replicas.forEach(replica -> replication.run(() -> ownership.replicated(replica)));
        for (LocalCallStore.Stored call : stored) {
            if (ownership.tenureOf(call.call().id()) instanceof Own) {
                ties.tieLegsOf(call.call());
                replication.run(() -> ownership.publish(call.call().id()));
            }
        }
        greet(members.others());
    }

    private boolean isOvertaken(LocalCallStore.Stored stored, CallProgress progress) {
        Instant heardAt = stored.clock().toSteady(stored.call().heardAt()).plus(clock.offset());
        Instant end = progress.endedAt();
        // An end before the call's latest message was that of a stale copy.
        return (end != null && !end.isBefore(heardAt.minus(SteadyClock.TOLERANCE)))
                || (progress.answeredElsewhere() && !stored.call().isAnswered());
    }

    @Override
    public SteadyClock clock() {
        return clock;
    }

    @Override
    public void keep(UUID callId, @Nullable Call call, @Nullable Listing listing, boolean changed, Runnable send) {
        gate.noticePause();
        Tenure.Copy before = ownership.tenureOf(callId) instanceof Own own ? own.copy() : null;
        if (before != null && (listing == null || listing.hasEnded()) && isByeOfPsap(before.call())) {
            replication.run(() -> ownership.releasedByPsap(callId));
        }
        routed = null;
        CompletableFuture<Boolean> replicated =
                replication.apply(() -> ownership.stepped(callId, call, listing, changed));
        // The others know already that such a call has ended.
        boolean onlyTidying = call == null && (before == null || before.hasEnded());
        boolean waits = !members.others().isEmpty() && !onlyTidying;
        outbox.add(waits ? replicated : null, () -> gate.send(callId, send));
    }

    /** Whether the step's message is the PSAP's BYE, or says that the PSAP no longer has the dialog after ours. */
    private boolean isByeOfPsap(Call call) {
        SipMessage message = routed;
        return message != null
                && message.is("BYE")
                && (message.isRequest() || message.isSuccess() || message.status() == 481)
                && CallControl.legs(call).stream()
                        .anyMatch(leg ->
                                leg.leg() == Leg.REMOTE && leg.sipCallId().equals(message.callId()));
    }

    @Override
    public boolean defers(Incoming incoming, Lookup lookup) {
        boolean defers = gate.defers(incoming, lookup);
        routed = defers ? null : incoming.message();
        return defers;
    }

    @Override
    public boolean defers(UUID callId, Event event) {
        return gate.defers(callId, event);
    }

    @Override
    public boolean isElsewhere(UUID callId, boolean forwarded) {
        // Two members may see different views for a moment, and must not pass a message to and fro.
        if (gate.isOpen()) {
            replication.run(() -> ownership.inheritIfOrphaned(callId, forwarded));
        }
        return ownership.tenureOf(callId) instanceof Foreign;
    }

    /** Null also for one that cannot be read, since the request that names it must go on all the same. */
    @Override
    public @Nullable Call replicaOf(UUID callId) {
        return ownership.tenureOf(callId) instanceof Foreign foreign
                ? foreign.replica().callIfReadable()
                : null;
    }

    @Override
    public void forward(UUID callId, Event event) {
        Foreign call = (Foreign) requireNonNull(ownership.tenureOf(callId));
        if (event instanceof Event.Received received
                && received.message().is("INVITE")
                && received.message().toTag().isEmpty()) {
            SipMessage invite = received.message();
            ties.tie(new Fact.LegOpened(callId, Leg.TARGET, invite.callId(), invite.fromTag()));
        }
        forwarding.forward(
                ownership.isOrphan(call)
                        ? members.successorOf(callId)
                        : call.replica().owner(),
                callId,
                event);
    }

    @Override
    public boolean sendsBack(SipMessage response) {
        return forwarding.sendsBack(response);
    }

    @Override
    public void flush() {
        outbox.flush();
    }

    /** Another node has written a call to the grid, at this time by the monotonic clock. */
    void replicated(Replica replica, long arrivedAt) {
        gate.noticePause();
        gate.replicated(replica);
        replication.learnClock(replica, arrivedAt);
        replication.run(() -> ownership.replicated(replica));
    }

    void withdrawn(UUID callId) {
        gate.noticePause();
        replication.run(() -> ownership.withdrawn(callId));
    }

    void received(String from, ClusterMessage message) {
        gate.noticePause();
        Hello hello = message.isHello() ? message.hello() : new Hello(message.kind().version, false);
        boolean isNews = members.learnVersion(from, hello.version());
        if (hello.wantsReply()) {
            platform.send(from, ClusterMessage.of(new Hello(ClusterMessage.VERSION, false)));
        }
        if (isNews) {
            tellEnds(from);
        }
        switch (message.kind()) {
            case QUESTION -> platform.send(from, ClusterMessage.of(answer(from, message.question())));
            case ANSWER -> take(from, message.answer());
            case ENDS -> take(from, message.ends());
            case RIVAL -> {
                replication.run(() -> ownership.givenUpBy(from, message.callId()));
                forwarding.received(from, message);
            }
            default -> forwarding.received(from, message);
        }
    }

    void membersChanged(Set<String> view, boolean merged) {
        gate.noticePause();
        List<String> joined = view.stream()
                .filter(member -> !members.contains(member))
                .sorted()
                .toList();
        members.see(view);
        greet(merged ? members.others() : joined);
        gate.membersChanged();
        unsettledMerge |= merged;
        if (merged) {
            gate.check();
        }
        inquiries.membersChanged();
        forwarding.replay();
        inheritOrphans(false);
        sweepAt = clock.instant().plus(TIME_TO_CLAIM);
    }

    /** Whether the next {@link Survey} has to find out if the missing nodes' ports refuse. */
    boolean needsAccount() {
        return gate.needsAccount() || !ownership.dormantCalls().isEmpty();
    }

    void housekeep(Survey survey) {
        gate.noticePause();
        Instant now = clock.instant();
        boolean accountedFor = survey.accountedFor() && members.are(survey.members());
        members.others().stream()
                .filter(member -> !members.answersQuestions(member))
                .forEach(this::sayHello);
        gate.housekeep(survey.whole() && members.are(survey.members()), accountedFor);
        if (gate.isOpen()) {
            reconcile(now, survey.settled());
            if (accountedFor && !unsettledMerge && now.isAfter(claimsCloseAt)) {
                wakeDormantCalls();
            }
        }
        replication.run(() -> replication.ended.forgetOld(now, survey.whole() && gate.isOpen()));
        forwarding.forgetOld(now);
    }

    private void reconcile(Instant now, boolean settled) {
        if (unsettledMerge && settled) {
            // The grid keeps only one side's replicas.
            unsettledMerge = false;
            claimsCloseAt = now.plus(TIME_TO_CLAIM);
            Batches.queue(host, ownership.callsThat(Own.class::isInstance), this::publish);
        }
        if (now.isBefore(showsClockUntil) && !now.isBefore(showsClockAt)) {
            // A member that joins hears of no write until it has been given all calls. One write shows it this clock.
            showsClockUntil = settled ? showsClockUntil : now.plus(TIME_TO_CLAIM);
            showsClockAt = now.plusSeconds(1);
            ownership.anyLiveCall().ifPresent(this::publish);
        }
        if (now.isAfter(sweepAt)) {
            sweepAt = now.plus(TIME_TO_CLAIM);
            sweep();
        }
    }

    /** Makes up for lost writes: a successor may never have had a replica, and an ended call's may never be withdrawn. */
    private void sweep() {
        inheritOrphans(true);
        List<UUID> ending = new ArrayList<>(ownership.takeDisputed());
        ending.addAll(ownership.callsThat(
                tenure -> tenure instanceof Foreign foreign && foreign.replica().hasEnded()));

        if (!ending.isEmpty()) {
            inquiries.ask(ending, List.of(), outcome -> {});
        }
    }

    private void publish(UUID callId) {
        replication.run(() -> ownership.publish(callId));
    }

    private void inheritOrphans(boolean whoeverSucceeds) {
        Batches.queue(
                host,
                ownership.callsThat(ownership::isOrphan),
                callId -> replication.run(() -> ownership.inheritIfOrphaned(callId, whoeverSucceeds)));
    }

    /** No process outside the cluster can be serving them, so unless a member knows better, their timers may run. */
    private void wakeDormantCalls() {
        if (askingBeforeWake || ownership.dormantCalls().isEmpty()) {
            return;
        }
        askingBeforeWake = true;
        List<UUID> calls = List.copyOf(ownership.dormantCalls());
        inquiries.ask(calls, List.of(), outcome -> {
            askingBeforeWake = false;
            if (outcome == Inquiries.Outcome.ANSWERED || members.includeFirstVersion()) {
                Batches.start(host, calls, callId -> {
                    if (ownership.wake(callId)) {
                        host.tell(callId, new Event.OwnerGone("the end of its node's process"));
                    }
                });
            }
        });
    }

    private void greet(List<String> newcomers) {
        if (!newcomers.isEmpty()) {
            claimsCloseAt = clock.instant().plus(TIME_TO_CLAIM);
            showsClockUntil = claimsCloseAt;
            showsClockAt = Instant.MIN;
        }
        for (String member : newcomers) {
            sayHello(member);
            tellEnds(member);
        }
    }

    private void sayHello(String member) {
        platform.send(member, ClusterMessage.of(new Hello(ClusterMessage.VERSION, !members.answersQuestions(member))));
    }

    /** A node that comes later may have to tell one that comes later still. */
    private void tellEnds(String member) {
        if (members.answersQuestions(member)) {
            tellEnds(member, replication.ended.all());
        }
    }

    private void tellEnds(String member, List<End> ends) {
        int some = Math.min(ENDS_IN_A_MESSAGE, ends.size());
        if (some > 0) {
            replication.send(member, ClusterMessage.of(ends.subList(0, some)));
        }
        if (some < ends.size() && members.contains(member)) {
            platform.after(BETWEEN_ENDS, () -> tellEnds(member, ends.subList(some, ends.size())));
        }
    }

    private Answer answer(String asker, Question question) {
        if (!members.contains(asker)) {
            return new Answer(question.number(), true, List.of(), List.of());
        }
        Set<UUID> callIds = new LinkedHashSet<>(question.callIds());
        question.keys().forEach(key -> host.find(key).forEach(listing -> callIds.add(listing.callId())));
        List<Replica> replicas = new ArrayList<>();
        List<End> ends = new ArrayList<>();
        for (UUID callId : callIds) {
            Tenure tenure = ownership.tenureOf(callId);
            Instant end = replication.ended.takenOverAt(callId);
            if (tenure instanceof Foreign foreign) {
                // The owner of an ended call says for itself whether anything of it is left.
                Replica replica = foreign.replica();
                if (!replica.owner().equals(asker) && (!replica.hasEnded() || ownership.isOrphan(foreign))) {
                    replicas.add(replica);
                }
            } else if (tenure instanceof Own own) {
                replicas.add(replication.replicaOf(own.copy()));
            } else if (tenure instanceof InDoubt doubt && doubt.latest() != null) {
                replicas.add(replication.replicaOf(doubt.copy()));
            } else if (end != null) {
                ends.add(new End(callId, end));
            }
        }
        return new Answer(question.number(), false, replicas, ends);
    }

    private void take(String from, Answer answer) {
        answer.replicas().forEach(replica -> replication.run(() -> ownership.replicated(replica)));
        take(from, answer.ends());
        if (answer.excluded()) {
            gate.excluded();
        }
        inquiries.answered(from, answer.number(), answer.excluded());
    }

    private void take(String from, List<End> ends) {
        ends.forEach(end -> replication.run(() -> ownership.endReportedBy(from, end)));
    }
}
