package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.MemoryDirectory;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.persistence.internal.CallProgress;
import org.eatf.sbb.CallHost;
import org.eatf.sbb.internal.CallClock;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;

/** One process of a node: the real {@link Member} and the real call control, with this in place of the SLEE and the adaptor. */
final class SimulatedNode implements CallHost, Platform, Ties {

    private static final int TRANSACTION_TIMEOUT = 32_000;
    private static final CallSettings SETTINGS = new CallSettings(
            List.of("eatf.example:5060"),
            null,
            List.of(Party.E_STN_SR),
            List.of(),
            Duration.ofSeconds(8),
            Duration.ofSeconds(8),
            Duration.ofSeconds(40),
            ConflictPolicy.PRUNE,
            true,
            false,
            null,
            true);

    record Held(Call call, Listing listing, CallClock clock) {}

    final String id;
    final SimulatedMachine machine;
    final Map<UUID, Held> calls = new LinkedHashMap<>();
    final MemoryDirectory directory = new MemoryDirectory();
    final Member member;

    boolean dead;
    boolean paused;
    long runningSince;

    /** Runs once, between the gate and the step that the gate has let through. */
    Runnable inNextStep;

    private final SimulatedCluster cluster;
    private final Agenda agenda;
    private final Stamping stamping;
    private final SteadyClock clock;
    private final Deque<Runnable> events = new ArrayDeque<>();
    private final Map<Object, Deque<Runnable>> backlog = new LinkedHashMap<>();
    private final Map<UUID, Instant> timers = new HashMap<>();
    private final Map<String, SipMessage> clientTransactions = new HashMap<>();
    private final Map<String, SipMessage> serverTransactions = new HashMap<>();
    private boolean busy;

    SimulatedNode(String id, SimulatedMachine machine, SimulatedCluster cluster) {
        this.id = id;
        this.machine = machine;
        this.cluster = cluster;
        agenda = cluster.agenda;
        stamping = machine.newProcess(agenda);
        clock = stamping.clock();
        runningSince = agenda.now();
        List<EndedCalls.End> ends = new ArrayList<>();
        machine.ends.forEach((callId, takenOverAt) -> ends.add(new EndedCalls.End(callId, takenOverAt)));
        member = new Member(
                new Member.Start(id, stamping, new Pauses(clock::nanoTime), this, Duration.ofMillis(50), ends),
                this,
                this);
    }

    void open(Set<String> view, List<Replica> replicas, Map<UUID, CallProgress> inTrail) {
        List<LocalCallStore.Stored> stored = machine.calls.values().stream()
                .map(state -> new LocalCallStore.Stored(Stamping.read(state), stamping.resume(state, null)))
                .toList();
        execute(() -> member.open(view, stored, replicas, inTrail));
    }

    boolean isRunning() {
        return !dead && !paused;
    }

    /** What arrives during a pause keeps its order only with what came from the same source. */
    void arrive(Object source, Runnable event) {
        if (paused) {
            backlog.computeIfAbsent(source, first -> new ArrayDeque<>()).add(event);
        } else {
            execute(event);
        }
    }

    void goOn() {
        paused = false;
        runningSince = agenda.now();
        execute(() -> {});
        List<Deque<Runnable>> sources = new ArrayList<>(backlog.values());
        backlog.clear();
        while (!sources.isEmpty()) {
            int next = agenda.random.nextInt(sources.size());
            arrive(sources.get(next), sources.get(next).remove());
            sources.removeIf(Deque::isEmpty);
        }
    }

    @Override
    public void execute(Runnable event) {
        events.add(event);
        if (!busy) {
            busy = true;
            while (isRunning() && !events.isEmpty()) {
                events.remove().run();
            }
            busy = false;
        }
    }

    void fromWire(SipMessage message) {
        arrive("sip", () -> {
            String transaction = message.branch() + message.method();
            if (!message.isRequest()) {
                clientTransactions.remove(message.status() < 200 ? "" : transaction);
            } else if (!message.is("ACK") && serverTransactions.putIfAbsent(transaction, message) != null) {
                if (!serverTransactions.get(transaction).isRequest()) {
                    cluster.parties.take(serverTransactions.get(transaction), machine);
                }
                return;
            }
            route(new Event.Received(message), new Incoming(message, false, false));
        });
    }

    private void route(Event event, Incoming incoming) {
        Lookup lookup = new Lookup(event, directory, context(clock.instant()));
        if (incoming != null && member.defers(incoming, lookup)) {
            agenda.trace(() -> id + " defers " + incoming.message().startLine());
            return;
        }
        if (lookup.routing() instanceof Routing.Stateless stateless) {
            cluster.referee.foundNoCall(this, incoming, stateless.effects());
            stateless.effects().forEach(effect -> carryOut(effect));
        } else if (lookup.routing() instanceof Routing.NewCall fresh) {
            CallClock callClock = CallClock.setBy(clock);
            Context context = context(callClock.fromSteady(clock.instant()));
            cluster.referee.anchored(this, fresh.callId(), incoming.message());
            apply(
                    fresh.callId(),
                    CallControl.begin(fresh.callId(), incoming.message(), directory, context),
                    callClock,
                    false);
        } else if (lookup.routing() instanceof Routing.ToCall known) {
            if (member.isElsewhere(known.callId(), incoming != null && incoming.forwarded())) {
                member.forward(known.callId(), event);
            } else {
                handle(known.callId(), event);
            }
        }
    }

    private void handle(UUID callId, Event event) {
        Held held = calls.get(callId);
        if (held == null || (!(event instanceof Event.Received) && member.defers(callId, event))) {
            return;
        }
        Runnable interruption = inNextStep;
        inNextStep = null;
        Runnable step = () -> {
            agenda.trace(() -> id + " steps " + cluster.referee.nameOf(callId) + " by "
                    + (event instanceof Event.Received received
                            ? received.message().startLine()
                            : event.getClass().getSimpleName()));
            Context context = context(held.clock().fromSteady(clock.instant()));
            apply(callId, CallControl.handle(held.call(), event, context), held.clock(), interruption != null);
        };
        if (interruption == null) {
            step.run();
        } else {
            interruption.run();
            events.addFirst(step);
        }
    }

    private void apply(UUID callId, Step step, CallClock callClock, boolean interrupted) {
        Held before = calls.get(callId);
        cluster.referee.stepped(this, callId, before, step, interrupted);
        Listing listing = step.listing();
        enter(callId, listing == null ? null : new Held(step.call(), listing, callClock));
        if (listing != null) {
            wakeBy(callId, callClock.toSteady(step.wakeAt()));
        }
        boolean stillEnding = before != null && before.listing().hasEnded() && listing != null;
        boolean changed =
                listing == null || !step.effects().isEmpty() || before == null || !listing.equals(before.listing());
        member.keep(callId, step.call(), listing, changed && !stillEnding, () -> {
            cluster.referee.sends(this, callId, before, step);
            step.effects().forEach(this::carryOut);
        });
    }

    private void wakeBy(UUID callId, Instant at) {
        Instant armed = timers.get(callId);
        if (armed == null || at.isBefore(armed)) {
            timers.put(callId, at);
            after(Duration.between(clock.instant(), at).plusMillis(1), () -> {
                if (timers.remove(callId, at)) {
                    handle(callId, new Event.Tick());
                }
            });
        }
    }

    private void carryOut(Effect effect) {
        if (effect instanceof Effect.Notify notify && member.isElsewhere(notify.callId(), false)) {
            member.forward(notify.callId(), notify.event());
        } else if (effect instanceof Effect.Notify notify) {
            tell(notify.callId(), notify.event());
        } else if (effect instanceof Effect.Send send) {
            transmit(send.message());
        }
    }

    private void transmit(SipMessage message) {
        String transaction = message.branch() + message.method();
        if (!message.isRequest()) {
            if (member.sendsBack(message)) {
                return;
            }
            serverTransactions.put(transaction, message);
        } else if (!message.is("ACK")) {
            clientTransactions.put(transaction, message);
            after(Duration.ofMillis(TRANSACTION_TIMEOUT), () -> {
                if (clientTransactions.remove(transaction) != null) {
                    route(new Event.Unanswered(message, Event.Cause.TIMEOUT), null);
                }
            });
        }
        agenda.trace(() -> id + " sends " + message.startLine() + " (" + message.text("cseq") + ")");
        cluster.parties.take(message, machine);
    }

    private Context context(Instant now) {
        return new Context(now, SETTINGS, agenda.random, false);
    }

    private void enter(UUID callId, Held held) {
        directory.update(callId, held == null ? null : held.clock().toSteady(held.listing()));
        calls.compute(callId, (same, before) -> held);
    }

    @Override
    public Listing adopt(Call call) {
        throw new AssertionError("a member knows each call's clock");
    }

    @Override
    public Listing adopt(Call call, CallClock callClock) {
        agenda.trace(() -> id + " adopts " + cluster.referee.nameOf(call.id()));
        Held held = new Held(call, CallControl.listing(call, SETTINGS), callClock);
        enter(call.id(), held);
        tell(call.id(), new Event.Tick());
        return held.listing();
    }

    @Override
    public CallClock clockOf(UUID callId) {
        return calls.get(callId).clock();
    }

    @Override
    public void surrender(UUID callId) {
        agenda.trace(() -> id + " surrenders " + cluster.referee.nameOf(callId));
        cluster.referee.surrenders(this, callId);
        enter(callId, null);
    }

    @Override
    public void list(UUID callId, Listing listing) {
        directory.update(callId, listing);
    }

    @Override
    public List<Listing> find(String key) {
        return directory.find(key);
    }

    @Override
    public void tell(UUID callId, Event event) {
        execute(() -> handle(callId, event));
    }

    @Override
    public void receive(SipMessage message) {
        resume(new Incoming(message, true, false));
    }

    @Override
    public void resume(Incoming incoming) {
        execute(() -> route(new Event.Received(incoming.message()), incoming));
    }

    @Override
    public void respond(SipMessage response) {
        execute(() -> transmit(response));
    }

    @Override
    public void send(String to, ClusterMessage message) {
        cluster.send(this, to, message);
    }

    @Override
    public CompletableFuture<Boolean> replicate(UUID callId, byte[] replica) {
        return cluster.replicate(this, callId, replica);
    }

    @Override
    public void store(UUID callId, byte[] state) {
        machine.calls.compute(callId, (same, before) -> state);
    }

    @Override
    public void storeEnd(UUID callId, Instant takenOverAt) {
        machine.ends.compute(callId, (same, before) -> takenOverAt);
    }

    @Override
    public void after(Duration delay, Runnable task) {
        agenda.after(delay.toMillis(), () -> arrive("timers", task));
    }

    @Override
    public void tie(Fact.LegOpened leg) {}

    @Override
    public void ownedElsewhere(UUID callId) {}
}
