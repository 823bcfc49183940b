package org.eatf.sip.transaction;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What is left of finished transactions while retransmissions may still come. All stay equally long, so one timer
 * serves them all. Only the loop may call, but any thread may ask the size.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Remnants<K, V> {

    /** An entry is kept too long by at most this fraction. */
    private static final int SWEEPS_PER_LIFETIME = 64;

    private record Expiry<K>(K key, long at) {}

    private final Map<K, V> entries = new ConcurrentHashMap<>();
    private final Queue<Expiry<K>> expiries = new ArrayDeque<>();
    private final Timers timers;
    private final long lifetime;

    Remnants(Timers timers, Timer timer) {
        this.timers = timers;
        lifetime = timer.unreliable * timers.t1();
    }

    /** An entry that replaces another leaves when that one would have. */
    void put(K key, V value) {
        if (entries.put(key, value) == null) {
            long expiry = timers.now() + lifetime;
            if (expiries.isEmpty()) {
                timers.at(expiry, this::sweep);
            }
            expiries.add(new Expiry<>(key, expiry));
        }
    }

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    int size() {
        return entries.size();
    }

    private void sweep() {
        long now = timers.now();
        for (Expiry<K> next = expiries.peek(); next != null; next = expiries.peek()) {
            if (next.at() - now > 0) {
                timers.at(now + Math.max(next.at() - now, lifetime / SWEEPS_PER_LIFETIME), this::sweep);
                return;
            }
            entries.remove(expiries.remove().key());
        }
    }
}
