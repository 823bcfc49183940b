package org.eatf.ejb.management;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Records a user's identical look-ups once in five minutes, since a page that updates itself repeats them all night. */
final class PolledLookUps implements Consumer<String> {
    private static final Duration ONCE_IN = Duration.ofMinutes(5);
    private static final int MOST = 10_000;

    private final Supplier<String> user;
    private final BiConsumer<String, String> trail;
    private final LongSupplier nanoTime;

    /** When each user's look-up was recorded, oldest first. */
    private final Map<List<String>, Long> recorded = new LinkedHashMap<>();

    PolledLookUps(Supplier<String> user, BiConsumer<String, String> trail, LongSupplier nanoTime) {
        this.user = user;
        this.trail = trail;
        this.nanoTime = nanoTime;
    }

    @Override
    public void accept(String asked) {
        String name = user.get();
        if (isNew(List.of(name, asked))) {
            trail.accept(name, asked);
        }
    }

    private synchronized boolean isNew(List<String> lookUp) {
        long now = nanoTime.getAsLong();
        var oldest = recorded.values().iterator();
        while (oldest.hasNext() && (now - oldest.next() >= ONCE_IN.toNanos() || recorded.size() > MOST)) {
            oldest.remove();
        }
        return recorded.putIfAbsent(lookUp, now) == null;
    }
}
