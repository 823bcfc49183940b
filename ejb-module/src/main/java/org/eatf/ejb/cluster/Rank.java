package org.eatf.ejb.cluster;

import java.time.Instant;
import java.util.Comparator;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.call.Call;
import org.jspecify.annotations.Nullable;

/**
 * How far a live copy of a call has come; every node judges this alike. A transfer counts before the latest message, since
 * any message that strays to the wrong side of a partition makes a stale copy the latest to have heard one.
 */
record Rank(boolean answered, int transfers, Instant heardAt) {

    private static final Comparator<Rank> ORDER = Comparator.comparing(Rank::answered)
            .thenComparingInt(Rank::transfers)
            .thenComparing(Rank::heardAt);

    /** Release 0.1.0 does not count transfers, so while one of it is a member, no node does. */
    static Rank of(Call call, Members members) {
        return new Rank(call.isAnswered(), transfers(call, members), call.heardAt());
    }

    static Rank of(Replica replica, Members members) {
        return new Rank(replica.answered(), transfers(replica.callIfReadable(), members), replica.heardAt());
    }

    boolean isAbove(Rank other) {
        return ORDER.compare(this, other) > 0;
    }

    private static int transfers(@Nullable Call call, Members members) {
        return call == null || members.includeFirstVersion()
                ? 0
                : CallControl.summary(call).transfers();
    }
}
