package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What {@link Ownership} wants done. Actions are carried out in their order. */
sealed interface Action {

    /** Store one of this node's calls, and replicate it. */
    record Publish(Tenure.Copy copy) implements Action {}

    /** Take a call off this node's disk. */
    record Erase(UUID callId) implements Action {}

    /** Take a call's replica out of the grid. */
    record Withdraw(UUID callId) implements Action {}

    /** Make the call this node's, and report back by {@link Ownership#adopted} or {@link Ownership#unreadable}. */
    record Adopt(Replica replica) implements Action {}

    /** Let go of one of this node's calls, without a message or a fact. */
    record Surrender(UUID callId) implements Action {}

    /** Enter another node's call in the directory, in place of the replica before. */
    record Enlist(Replica replica, @Nullable Replica before) implements Action {}

    record Unlist(UUID callId) implements Action {}

    record Send(String member, ClusterMessage message) implements Action {}

    /** Note on the disk that a call has ended, or with null strike that out. */
    record StoreEnd(UUID callId, @Nullable Instant takenOverAt) implements Action {}
}
