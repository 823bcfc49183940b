package org.eatf.ejb.audit;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eatf.persistence.entry.Event;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the records of logins and look-ups, and counts the rest. Each user has a bound for each kind, so that nobody
 * uses up another's, and each repeated request has a lower one, so that polling does not use up the user's own. Only
 * users that exist are ever named, which bounds the memory. Not thread-safe.
 */
final class AccessRecords {

    static final int MOST = 300;

    private record Source(String kind, @Nullable String user) {}

    private static final class Window {
        final Instant since;
        final Instant closesAt;
        final Map<String, Integer> byDetail = new HashMap<>();
        long seen;
        int recorded;

        Window(Instant since, Instant closesAt) {
            this.since = since;
            this.closesAt = closesAt;
        }
    }

    private final Map<Source, Window> windows = new LinkedHashMap<>();
    private final InstantSource steady;
    private final Consumer<Event> trail;

    AccessRecords(InstantSource steady, Consumer<Event> trail) {
        this.steady = steady;
        this.trail = trail;
    }

    /** Records the event, unless the window has {@code repeats} like it already, or is full. */
    void add(Event event, int repeats) {
        Window window = windows.computeIfAbsent(
                new Source(event.kind(), event.actor()),
                source -> new Window(event.at(), steady.instant().plus(Sampler.WINDOW)));
        window.seen++;
        if (window.recorded < MOST && window.byDetail.getOrDefault(event.detail(), 0) < repeats) {
            window.byDetail.merge(event.detail(), 1, Integer::sum);
            window.recorded++;
            trail.accept(event);
        }
    }

    /** Ends the windows that are over, or with {@code last} all, and records the count of those that left some out. */
    void close(Instant now, boolean last) {
        for (Iterator<Map.Entry<Source, Window>> open = windows.entrySet().iterator(); open.hasNext(); ) {
            Map.Entry<Source, Window> entry = open.next();
            Source source = entry.getKey();
            Window window = entry.getValue();
            if (last || !steady.instant().isBefore(window.closesAt)) {
                open.remove();
                if (window.seen > window.recorded) {
                    String count = window.seen + " times " + source.kind() + ", " + window.recorded + " recorded";
                    trail.accept(new Event(now, null, "access_counted", count, source.user(), window.since, null));
                }
            }
        }
    }
}
