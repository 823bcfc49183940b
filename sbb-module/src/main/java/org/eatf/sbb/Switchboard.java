package org.eatf.sbb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.EventObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.MemoryDirectory;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.Step;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sbb.internal.Batches;
import org.eatf.sbb.internal.CallClock;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.ResourceAdaptor;
import org.eatf.slee.resource.SleeEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * The resource adaptor through which SBBs reach the rest of the node: its settings, its directory of calls, their
 * custody and its recorder. Event thread only, but for draining, {@link #liveCalls}, {@link #tell} and {@link #execute}.
 */
@SuppressWarnings("deprecation") // A custody that was written for the release is opened with a Desk.
final class Switchboard implements ResourceAdaptor, Desk {
    private static final ComponentName TYPE = new ComponentName("Switchboard", "org.eatf", "1.0");
    private static final ComponentName NOTICE = new ComponentName(Notice.class.getName(), "org.eatf", "1.0");

    private static final ComponentName FORWARDED = new ComponentName(Forwarded.class.getName(), "org.eatf", "1.0");

    /** A change of owner, which the call's entity makes its own at its next event. A null call has been surrendered. */
    record OwnerChange(@Nullable Call call, CallClock clock) {}

    private final Map<UUID, OwnerChange> ownerChanges = new HashMap<>();
    private final Custody custody;
    private final MemoryDirectory directory = new MemoryDirectory();
    private final SteadyClock clock;
    private final LiveCalls liveCalls;
    private final Runnable afterClockStep = this::storeAllAgain;
    private final RandomGenerator random = new SecureRandom();
    private final Supplier<CallSettings> settings;
    private final BiConsumer<Instant, Fact> recorder;
    private volatile @Nullable SleeEndpoint endpoint;
    private volatile Executor eventThread = Runnable::run;
    private volatile boolean draining;
    private @Nullable EventObject lastSipEvent;
    private @Nullable Arrival lastArrival;

    Switchboard(Supplier<CallSettings> settings, BiConsumer<Instant, Fact> recorder, Custody custody) {
        this.custody = custody;
        this.settings = settings;
        this.recorder = recorder;
        clock = custody.clock();
        liveCalls = new LiveCalls(clock);
    }

    @Override
    public ComponentName type() {
        return TYPE;
    }

    @Override
    public Object sbbInterface() {
        return this;
    }

    @Override
    public void useEventThread(Executor executor) {
        eventThread = executor;
    }

    @Override
    public void activate(SleeEndpoint slee) throws IOException {
        endpoint = slee;
        custody.open(this);
        clock.addStepListener(afterClockStep);
    }

    @Override
    public void deactivate() {
        clock.removeStepListener(afterClockStep);
        endpoint = null;
    }

    SteadyClock clock() {
        return clock;
    }

    Instant timeOfDay() {
        Instant now = clock.instant();
        return now.plus(clock.offsetAt(now));
    }

    Context context(Instant now) {
        return new Context(now, settings.get(), random, draining, this::liveCall);
    }

    private @Nullable Call liveCall(UUID callId) {
        Call call = liveCalls.stateOf(callId);
        return call != null ? call : custody.replicaOf(callId);
    }

    /** Both selectors and the handler ask about one event, and must get one answer: a new call's id is random. */
    Arrival arrival(EventObject sipEvent) {
        if (!sipEvent.equals(lastSipEvent)) {
            Event event = Arrival.translate(sipEvent);
            Context context = context(timeOfDay());
            lastArrival = new Arrival(event, route(sipEvent, event, context), context.now());
            lastSipEvent = sipEvent;
        }
        return requireNonNull(lastArrival);
    }

    /** Settles where an event belongs, after routing it has failed. */
    void reroute(EventObject sipEvent, Arrival arrival) {
        lastSipEvent = sipEvent;
        lastArrival = arrival;
    }

    Directory directory() {
        return directory;
    }

    /** Takes the result of a step. {@code send} runs once the call has been stored. */
    void publish(UUID callId, Step step, CallClock callClock, Runnable send) {
        Listing listing = step.listing();
        Listing before = enter(callId, step.call(), listing, callClock);
        // A successor sends all of an ended call's BYEs again, so it need not know which have been answered.
        boolean stillEnding = before != null && before.hasEnded() && listing != null;
        boolean changed = listing == null || !step.effects().isEmpty() || !listing.equals(before);
        custody.keep(callId, step.call(), listing, changed && !stillEnding, send);
    }

    /** Whether the call has an entity here, or is about to get one. */
    boolean hasEntity(UUID callId) {
        return liveCalls.entryOf(callId) != null || ownerChanges.containsKey(callId);
    }

    @Nullable
    OwnerChange ownerChangeOf(UUID callId) {
        return ownerChanges.get(callId);
    }

    /** To be called once no rollback can take the call from its entity again. */
    void ownerChangeTaken(UUID callId) {
        ownerChanges.remove(callId);
    }

    boolean sendsBack(SipMessage response) {
        return custody.sendsBack(response);
    }

    /** A message has been through the custody already, when it was routed. */
    boolean defers(UUID callId, Event event) {
        return !(event instanceof Event.Received) && custody.defers(callId, event);
    }

    /** Gives an event to a call, wherever it is. */
    void deliver(UUID callId, Event event) {
        if (custody.isElsewhere(callId, false)) {
            custody.forward(callId, event);
        } else {
            tell(callId, event);
        }
    }

    @Override
    public void execute(Runnable task) {
        eventThread.execute(task);
    }

    @Override
    public Listing adopt(Call call) {
        return adopt(call, CallClock.setBy(clock));
    }

    @Override
    public CallClock clockOf(UUID callId) {
        return requireNonNull(liveCalls.entryOf(callId)).clock();
    }

    @Override
    public Listing adopt(Call call, CallClock callClock) {
        Listing listing = CallControl.listing(call, settings.get());
        enter(call.id(), call, listing, callClock);
        changeOwner(call.id(), new OwnerChange(call, callClock));
        return listing;
    }

    @Override
    public void surrender(UUID callId) {
        CallClock unused = CallClock.setBy(clock);
        enter(callId, null, null, unused);
        changeOwner(callId, new OwnerChange(null, unused));
    }

    @Override
    public void list(UUID callId, @Nullable Listing listing) {
        directory.update(callId, listing);
    }

    @Override
    public List<Listing> find(String key) {
        return directory.find(key);
    }

    @Override
    public void receive(SipMessage message) {
        resume(new Incoming(message, true, false));
    }

    @Override
    public void resume(Incoming incoming) {
        fire(FORWARDED, new Forwarded(incoming, false));
    }

    @Override
    public void respond(SipMessage response) {
        fire(FORWARDED, new Forwarded(new Incoming(response, true, false), true));
    }

    void record(Instant at, Fact fact) {
        recorder.accept(at, fact);
    }

    @Override
    public void tell(UUID callId, Event event) {
        fire(NOTICE, new Notice(callId, event));
    }

    LiveCalls liveCalls() {
        return liveCalls;
    }

    boolean isDraining() {
        return draining;
    }

    void setDraining(boolean refuseNewCalls) {
        draining = refuseNewCalls;
    }

    /** A message for another node's call is handled here by sending it there. */
    private Routing route(EventObject sipEvent, Event event, Context context) {
        if (sipEvent instanceof Forwarded forwarded && forwarded.isOutbound()) {
            return new Routing.Stateless(List.of(new Effect.Send(forwarded.message())));
        }
        Lookup lookup = new Lookup(event, directory, context);
        Incoming incoming = sipEvent instanceof Forwarded forwarded ? forwarded.incoming() : null;
        if (incoming == null && event instanceof Event.Received received) {
            incoming = new Incoming(received.message(), false, false);
        }
        if (incoming != null && custody.defers(incoming, lookup)) {
            return new Routing.Stateless(List.of());
        }
        Routing routing = lookup.routing();
        if (routing instanceof Routing.ToCall known
                && custody.isElsewhere(known.callId(), incoming != null && incoming.forwarded())) {
            return new Routing.Stateless(List.of(new Effect.Notify(known.callId(), event)));
        }
        return routing;
    }

    private @Nullable Listing enter(UUID callId, @Nullable Call call, @Nullable Listing listing, CallClock callClock) {
        directory.update(callId, listing == null ? null : callClock.toSteady(listing));
        return liveCalls.update(callId, call, listing, callClock);
    }

    /** After a reboot, only the time of day tells how long ago a call was stored. */
    private void storeAllAgain() {
        execute(() -> Batches.start(this, liveCalls.ids(), this::storeAgain));
    }

    private void storeAgain(UUID callId) {
        LiveCalls.Entry entry = liveCalls.entryOf(callId);
        if (entry != null && entry.isLive()) {
            custody.keep(callId, entry.call(), entry.listing(), true, () -> {});
        }
    }

    private void changeOwner(UUID callId, OwnerChange change) {
        ownerChanges.put(callId, change);
        tell(callId, new Event.Tick());
    }

    private void fire(ComponentName type, Object event) {
        SleeEndpoint slee = endpoint;
        if (slee != null) {
            slee.fireEvent(event, type, event);
        }
    }
}
