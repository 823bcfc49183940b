package org.eatf.sbb;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.EventObject;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.MemoryDirectory;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.ResourceAdaptor;
import org.eatf.slee.resource.SleeEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * The resource adaptor through which SBBs reach the rest of the node: its settings, its directory of calls and its
 * recorder. Event thread only, but for draining, {@link #liveCalls} and {@link #tell}.
 */
final class Switchboard implements ResourceAdaptor {
    private static final ComponentName TYPE = new ComponentName("Switchboard", "org.eatf", "1.0");
    private static final ComponentName NOTICE = new ComponentName(Notice.class.getName(), "org.eatf", "1.0");

    private final MemoryDirectory directory = new MemoryDirectory();
    private final LiveCalls liveCalls = new LiveCalls();
    private final RandomGenerator random = new SecureRandom();
    private final Supplier<CallSettings> settings;
    private final BiConsumer<Instant, Fact> recorder;
    private volatile @Nullable SleeEndpoint endpoint;
    private volatile boolean draining;
    private @Nullable EventObject lastSipEvent;
    private @Nullable Arrival lastArrival;

    Switchboard(Supplier<CallSettings> settings, BiConsumer<Instant, Fact> recorder) {
        this.settings = settings;
        this.recorder = recorder;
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
    public void activate(SleeEndpoint slee) {
        endpoint = slee;
    }

    @Override
    public void deactivate() {
        endpoint = null;
    }

    Context context() {
        return new Context(Instant.now(), settings.get(), random, draining);
    }

    /** Both selectors and the handler ask about one event, and must get one answer: a new call's id is random. */
    Arrival arrival(EventObject sipEvent) {
        if (!sipEvent.equals(lastSipEvent)) {
            Event event = Arrival.translate(sipEvent);
            Context world = context();
            lastArrival = new Arrival(event, CallControl.route(event, directory, world), world.now());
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

    void publish(UUID callId, @Nullable Call call, @Nullable Listing listing) {
        directory.update(callId, listing);
        liveCalls.update(callId, call, listing);
    }

    void record(Instant at, Fact fact) {
        recorder.accept(at, fact);
    }

    void tell(UUID callId, Event event) {
        SleeEndpoint slee = endpoint;
        if (slee != null) {
            Notice notice = new Notice(callId, event);
            slee.fireEvent(notice, NOTICE, notice);
        }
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
}
