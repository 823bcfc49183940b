package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that this node knows to have ended, so that a copy from the other side of a partition, or from a restarted
 * node's disk, cannot bring one back. Part of {@link Ownership}.
 */
final class EndedCalls {

    /** Longer than a partition can go unnoticed, or a merge take. */
    private static final Duration WHILE_WHOLE = Duration.ofMinutes(2);

    /** Some 60 MB. A call forgotten here is found dead by its next probe. */
    private static final int MOST = 500_000;

    private static final int MOST_FORGOTTEN_AT_ONCE = 1000;

    /**
     * The end of a call.
     *
     * @param takenOverAt that of the copy that ended
     */
    record End(UUID callId, Instant takenOverAt) {}

    private record Entry(Instant takenOverAt, Instant learntAt) {}

    private final Map<UUID, Entry> ended = new LinkedHashMap<>();
    private final Consumer<Action> actions;
    private Instant now;
    private Instant lastIncomplete;

    EndedCalls(List<End> stored, Instant now, Consumer<Action> actions) {
        this.actions = actions;
        this.now = now;
        lastIncomplete = now;
        stored.forEach(end -> ended.put(end.callId(), new Entry(end.takenOverAt(), now)));
    }

    /** Of two ends of a call, that of the later copy is kept. */
    void add(UUID callId, Instant takenOverAt) {
        Instant known = takenOverAt(callId);
        if (known == null || takenOverAt.isAfter(known)) {
            ended.put(callId, new Entry(takenOverAt, now));
            actions.accept(new Action.StoreEnd(callId, takenOverAt));
        }
        if (ended.size() > MOST) {
            remove(ended.keySet().iterator().next());
        }
    }

    void remove(UUID callId) {
        if (ended.remove(callId) != null) {
            actions.accept(new Action.StoreEnd(callId, null));
        }
    }

    /** Null if the call is not known to have ended. */
    @Nullable
    Instant takenOverAt(UUID callId) {
        Entry entry = ended.get(callId);
        return entry == null ? null : entry.takenOverAt();
    }

    List<End> all() {
        List<End> ends = new ArrayList<>(ended.size());
        ended.forEach((callId, entry) -> ends.add(new End(callId, entry.takenOverAt())));
        return ends;
    }

    /** While a member is missing, nothing is forgotten. */
    void forgetOld(Instant now, boolean clusterIsWhole) {
        this.now = now;
        lastIncomplete = clusterIsWhole ? lastIncomplete : now;
        Instant limit = now.minus(WHILE_WHOLE);
        Iterator<Map.Entry<UUID, Entry>> ends = ended.entrySet().iterator();
        for (int left = MOST_FORGOTTEN_AT_ONCE; left > 0 && lastIncomplete.isBefore(limit) && ends.hasNext(); left--) {
            Map.Entry<UUID, Entry> oldest = ends.next();
            if (!oldest.getValue().learntAt().isBefore(limit)) {
                return;
            }
            actions.accept(new Action.StoreEnd(oldest.getKey(), null));
            ends.remove();
        }
    }
}
