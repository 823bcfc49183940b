package org.eatf.callcontrol;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The directory of one node. Only the thread that handles events may use it. */
public final class MemoryDirectory implements Directory {

    private final Map<UUID, Listing> listings = new HashMap<>();
    private final Map<String, Set<UUID>> callsByKey = new HashMap<>();

    /** Puts a step's listing in place of the call's last one; null removes the call. */
    public void update(UUID callId, @Nullable Listing listing) {
        Listing old = listing == null ? listings.remove(callId) : listings.put(callId, listing);
        Set<String> before = old == null ? Set.of() : old.keys();
        Set<String> after = listing == null ? Set.of() : listing.keys();
        if (before.equals(after)) {
            return;
        }
        for (String key : before) {
            Set<UUID> calls = callsByKey.get(key);
            if (calls != null && !after.contains(key) && calls.remove(callId) && calls.isEmpty()) {
                callsByKey.remove(key);
            }
        }
        for (String key : after) {
            callsByKey.computeIfAbsent(key, absent -> new LinkedHashSet<>(2)).add(callId);
        }
    }

    public boolean isEmpty() {
        return listings.isEmpty() && callsByKey.isEmpty();
    }

    @Override
    public boolean knows(UUID callId) {
        return listings.containsKey(callId);
    }

    @Override
    public List<Listing> find(String key) {
        Set<UUID> calls = callsByKey.get(key);
        return calls == null
                ? List.of()
                : calls.stream()
                        .map(callId -> requireNonNull(listings.get(callId)))
                        .toList();
    }
}
