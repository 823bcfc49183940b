package org.eatf.sbb;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.sbb.internal.CallClock;
import org.eatf.sbb.internal.SteadyClock;
import org.jspecify.annotations.Nullable;

/**
 * The latest state of each call that has not ended. A state never changes once it is made, so any thread may read here
 * without delaying a call.
 */
public final class LiveCalls {
    /** A call of this node. One that has ended stays, unseen from outside, until its last transaction is over. */
    record Entry(Call call, Listing listing, CallClock clock) {
        boolean isLive() {
            return !listing.hasEnded();
        }
    }

    private final Map<UUID, Entry> calls = new ConcurrentHashMap<>();
    private final AtomicInteger count = new AtomicInteger();
    private final SteadyClock clock;

    LiveCalls(SteadyClock clock) {
        this.clock = clock;
    }

    public int count() {
        return count.get();
    }

    public Optional<CallSummary> find(UUID callId) {
        return Optional.ofNullable(calls.get(callId)).filter(Entry::isLive).map(this::summary);
    }

    /** In no order. */
    public Stream<CallSummary> stream() {
        return calls.values().stream().filter(Entry::isLive).map(this::summary);
    }

    /** The digits of each number that the network asserted for the caller. */
    public List<String> numbersOf(UUID callId) {
        Entry entry = calls.get(callId);
        String prefix = Listing.numberKey("");
        return entry == null
                ? List.of()
                : entry.listing().keys().stream()
                        .filter(key -> key.startsWith(prefix))
                        .map(key -> key.substring(prefix.length()))
                        .toList();
    }

    @Nullable
    Call stateOf(UUID callId) {
        Entry entry = calls.get(callId);
        return entry != null && entry.isLive() ? entry.call() : null;
    }

    boolean contains(UUID callId) {
        return stateOf(callId) != null;
    }

    /** Also for a call that has ended. */
    @Nullable
    Entry entryOf(UUID callId) {
        return calls.get(callId);
    }

    /** Also of calls that have ended. */
    Set<UUID> ids() {
        return calls.keySet();
    }

    /** Returns the call's listing before. Event thread only. */
    @Nullable
    Listing update(UUID callId, @Nullable Call call, @Nullable Listing listing, CallClock callClock) {
        Entry now = call == null || listing == null ? null : new Entry(call, listing, callClock);
        Entry before = now == null ? calls.remove(callId) : calls.put(callId, now);
        count.addAndGet(countOf(now) - countOf(before));
        return before == null ? null : before.listing();
    }

    private static int countOf(@Nullable Entry entry) {
        return entry != null && entry.isLive() ? 1 : 0;
    }

    private CallSummary summary(Entry live) {
        return new TimesOfDay(clock, live.clock()).of(CallControl.summary(live.call()));
    }
}
