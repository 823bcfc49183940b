package org.eatf.sip.transaction;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.eatf.sip.wire.Loop;
import org.jspecify.annotations.Nullable;

/**
 * What is left of finished transactions while their requests may still be repeated. All stay equally long, so one timer
 * serves them all. Only the loop may call, but any thread may ask the size.
 */
final class Lingering<K, V> {

    /** An entry outstays its time by at most this fraction. */
    private static final int SWEEPS_PER_STAY = 64;

    private record Expiry<K>(K key, long at) {}

    private final Map<K, V> entries = new ConcurrentHashMap<>();
    private final Queue<Expiry<K>> expiries = new ArrayDeque<>();
    private final Loop loop;
    private final Duration stay;

    Lingering(Loop loop, Duration stay) {
        this.loop = loop;
        this.stay = stay;
    }

    /** An entry that replaces another leaves when that one would have. */
    void put(K key, V value) {
        if (entries.put(key, value) == null) {
            if (expiries.isEmpty()) {
                loop.after(stay, this::sweep);
            }
            expiries.add(new Expiry<>(key, System.nanoTime() + stay.toNanos()));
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
        long now = System.nanoTime();
        for (Expiry<K> next = expiries.peek(); next != null; next = expiries.peek()) {
            if (next.at() - now > 0) {
                loop.after(Duration.ofNanos(Math.max(next.at() - now, stay.toNanos() / SWEEPS_PER_STAY)), this::sweep);
                return;
            }
            entries.remove(expiries.remove().key());
        }
    }
}
