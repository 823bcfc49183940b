package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** All that a {@link Member} needs of the network, the disk and the scheduler. No method blocks. */
interface Platform {

    /** Messages to one member arrive in order, unless it leaves. */
    void send(String member, ClusterMessage message);

    /** Writes a call to the grid, or with null removes it. The result says whether every member has the change. */
    CompletableFuture<Boolean> replicate(UUID callId, byte @Nullable [] replica);

    /** Null removes the call. */
    void store(UUID callId, byte @Nullable [] state);

    /** Null removes the end. */
    void storeEnd(UUID callId, @Nullable Instant takenOverAt);

    /** Runs the task on the event thread. */
    void after(Duration delay, Runnable task);
}
