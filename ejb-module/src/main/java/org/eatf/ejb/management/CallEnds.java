package org.eatf.ejb.management;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eatf.callcontrol.fact.Fact;

/** Tells whether a call has ended. That it has left this node's list does not, since another node may have taken it. */
final class CallEnds {
    private final Map<UUID, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();

    /** On the event thread, for every fact. */
    void report(Fact fact) {
        CompletableFuture<Boolean> end = fact instanceof Fact.CallEnded ended ? awaited.get(ended.callId()) : null;
        if (end != null) {
            end.complete(true);
        }
    }

    /** Whether the call ends here within the limit, once {@code cause} has run. */
    boolean endsAfter(UUID callId, Runnable cause, Duration limit) {
        CompletableFuture<Boolean> end = awaited.computeIfAbsent(callId, id -> new CompletableFuture<>());
        try {
            cause.run();
            return end.completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } finally {
            awaited.remove(callId, end);
        }
    }
}
