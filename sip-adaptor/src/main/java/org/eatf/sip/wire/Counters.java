package org.eatf.sip.wire;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** Totals since the start. Any thread may call. */
public final class Counters {
    private final AtomicLongArray totals = new AtomicLongArray(Counter.values().length);

    @SuppressWarnings("EnumOrdinal")
    public void add(Counter counter) {
        totals.incrementAndGet(counter.ordinal());
    }

    @SuppressWarnings("EnumOrdinal")
    public Map<Counter, Long> snapshot() {
        Map<Counter, Long> snapshot = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            snapshot.put(counter, totals.get(counter.ordinal()));
        }
        return Collections.unmodifiableMap(snapshot);
    }
}
