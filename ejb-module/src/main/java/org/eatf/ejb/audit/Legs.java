package org.eatf.ejb.audit;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.jspecify.annotations.Nullable;

/** Which call a SIP dialog belongs to. It is not thread-safe. */
final class Legs {

    /** Long enough for the last BYE and its repeats. */
    static final Duration LINGER = Duration.ofMinutes(2);

    /** The leg is null where only the tag told the call. */
    record Known(UUID callId, @Nullable String leg) {}

    private final Map<String, Known> byKey = new HashMap<>();
    private final Map<UUID, List<String>> keysByCall = new HashMap<>();
    /** In the order of their ends. */
    private final Map<UUID, Instant> ended = new LinkedHashMap<>();

    static String key(String sipCallId, String tag) {
        return sipCallId + '\n' + tag;
    }

    void opened(String key, Known leg) {
        ended.remove(leg.callId());
        if (!leg.equals(byKey.put(key, leg))) {
            keysByCall.computeIfAbsent(leg.callId(), call -> new ArrayList<>(3)).add(key);
        }
    }

    void ended(UUID callId, Instant at) {
        ended.putIfAbsent(callId, at);
    }

    boolean hasEnded(UUID callId) {
        return ended.containsKey(callId);
    }

    @Nullable
    Known find(String sipCallId, String fromTag, String toTag) {
        Known leg = byKey.get(key(sipCallId, fromTag));
        if (leg != null || toTag.isEmpty()) {
            return leg;
        }
        leg = byKey.get(key(sipCallId, toTag));
        return leg == null ? namedByTag(fromTag, toTag) : leg;
    }

    /** A node that only forwards a message to the call's owner knows no leg. */
    private static @Nullable Known namedByTag(String fromTag, String toTag) {
        UUID call = Identifiers.callOf(toTag);
        call = call == null ? Identifiers.callOf(fromTag) : call;
        return call == null ? null : new Known(call, null);
    }

    void forgetOld(Instant now) {
        Iterator<Map.Entry<UUID, Instant>> calls = ended.entrySet().iterator();
        while (calls.hasNext()) {
            Map.Entry<UUID, Instant> call = calls.next();
            if (Duration.between(call.getValue(), now).compareTo(LINGER) < 0) {
                return;
            }
            for (String key : Objects.requireNonNullElse(keysByCall.remove(call.getKey()), List.<String>of())) {
                // A later call may have taken the key over.
                byKey.computeIfPresent(key, (same, leg) -> leg.callId().equals(call.getKey()) ? null : leg);
            }
            calls.remove();
        }
    }
}
