package org.eatf.persistence.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.FieldReader;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the records of logins and look-ups, and counts the rest. Each user has a bound for each kind, so that nobody
 * uses up another's, and a repeated request has a lower one, so that polling does not use up the user's own. Only users
 * that exist are ever named, which bounds the memory. Not thread-safe.
 */
public final class AccessBounds {

    public static final Duration WINDOW = Duration.ofMinutes(10);
    public static final int MOST = 300;
    public static final int REPEATS = 10;

    private record Source(String kind, @Nullable String user) {}

    private static final class Window {
        final Instant since;
        final Instant opened;
        /** By digest, so that a saved window holds no caller's data. */
        final Map<Hash, Long> recordedByDetail = new HashMap<>();

        long seen;

        Window(Instant since, Instant opened) {
            this.since = since;
            this.opened = opened;
        }

        long recorded() {
            return recordedByDetail.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    private final Map<Source, Window> windows = new LinkedHashMap<>();

    /**
     * Counts the event, and says whether to record it.
     *
     * @param repeats how many with the same detail a window takes
     * @param steady the time by the clock that measures the windows
     */
    public boolean admits(Event event, int repeats, Instant steady) {
        Window window = windows.computeIfAbsent(
                new Source(event.kind(), event.actor()), source -> new Window(event.at(), steady));
        window.seen++;
        Hash detail = Hash.over(event.detail().getBytes(UTF_8));
        if (window.recorded() >= MOST || window.recordedByDetail.getOrDefault(detail, 0L) >= repeats) {
            return false;
        }
        window.recordedByDetail.merge(detail, 1L, Long::sum);
        return true;
    }

    /** Ends the windows that are over, or with {@code all} every one, and gives the counts of those that left some out. */
    public List<Event> close(Instant now, Instant steady, boolean all) {
        List<Event> counts = new ArrayList<>();
        for (Map.Entry<Source, Window> open : new LinkedHashMap<>(windows).entrySet()) {
            Source source = open.getKey();
            Window window = open.getValue();
            // Without abs, a clock that was set back would keep a full window open for as long.
            if (all || Duration.between(window.opened, steady).abs().compareTo(WINDOW) >= 0) {
                windows.remove(source);
                if (window.seen > window.recorded()) {
                    String count = window.seen + " times " + source.kind() + ", " + window.recorded() + " recorded";
                    counts.add(new Event(now, null, "access_counted", count, source.user(), window.since, null));
                }
            }
        }
        return counts;
    }

    byte[] toBytes() {
        BinaryWriter out = new BinaryWriter();
        out.number(windows.size());
        windows.forEach((source, window) -> {
            out.text("kind", source.kind());
            out.text("user", source.user());
            out.time("since", window.since);
            out.time("opened", window.opened);
            out.number(window.seen);
            out.number(window.recordedByDetail.size());
            window.recordedByDetail.forEach((detail, recorded) -> {
                out.bytes("detail", detail.bytes());
                out.number(recorded);
            });
        });
        return out.toBytes();
    }

    static AccessBounds of(byte[] saved) {
        AccessBounds bounds = new AccessBounds();
        BinaryReader in = new BinaryReader(saved);
        for (long sources = in.number(); sources > 0; sources--) {
            Source source = new Source(FieldReader.required("kind", in::text), in.text("user"));
            Window window =
                    new Window(FieldReader.required("since", in::time), FieldReader.required("opened", in::time));
            window.seen = in.number();
            for (long details = in.number(); details > 0; details--) {
                window.recordedByDetail.put(Hash.of(FieldReader.required("detail", in::bytes)), in.number());
            }
            bounds.windows.put(source, window);
        }
        return bounds;
    }
}
