package org.eatf.callcontrol.call;

import org.eatf.callcontrol.internal.recovery.Dormancy;

/** A stored call as its new owner starts with it. */
public final class Recovery {
    private Recovery() {}

    /** A copy that is dormant: see {@link Dormancy}. */
    public static Call inherit(Call stored) {
        Call call = stored.clone();
        call.state.becomeDormant();
        return call;
    }
}
