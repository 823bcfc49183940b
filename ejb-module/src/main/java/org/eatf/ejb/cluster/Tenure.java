package org.eatf.ejb.cluster;

import java.time.Instant;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.jspecify.annotations.Nullable;

/** How this node holds one call. {@link Ownership} has the table of changes. */
sealed interface Tenure {

    /** The copy by which this node's claim to the call is judged; null if it makes none. */
    @Nullable
    Copy copy();

    /** A call of this node's, on which it may act. */
    sealed interface Own extends Tenure {
        @Override
        Copy copy();
    }

    /** It began here, or has had a message here. */
    record Served(Copy copy) implements Own {}

    /** It was taken from a replica or from the disk, and has had no message since. */
    record Inherited(Copy copy) implements Own {}

    /**
     * Another node may have taken it over while this one stood still.
     *
     * @param latest its state here, which a step that was under way may have changed, or with null has ended
     */
    record InDoubt(Own before, @Nullable Copy latest) implements Tenure {
        @Override
        public Copy copy() {
            return before.copy();
        }
    }

    /** Another node's. It is an orphan while that node is not a member. */
    record Foreign(Replica replica) implements Tenure {
        @Override
        public @Nullable Copy copy() {
            return null;
        }
    }

    /**
     * The state of a call on this node.
     *
     * @param takenOverAt see {@link Replica#takenOverAt}
     */
    record Copy(Call call, Listing listing, Instant takenOverAt) {
        boolean hasEnded() {
            return listing.hasEnded();
        }
    }
}
