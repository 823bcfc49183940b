package org.eatf.callcontrol.call;

import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.internal.session.TransferableSet;

/** What routing may know of a call. */
public final class Eligibility {
    private Eligibility() {}

    public static Listing listing(Call call, CallSettings settings) {
        return TransferableSet.listing(call.state, settings);
    }
}
