package org.eatf.callcontrol.call;

import java.util.List;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.internal.anchoring.Routes;
import org.eatf.callcontrol.message.SipMessage;

/** @deprecated {@code CallControl} is the way into call control. This is a view of {@link Routes}. */
@Deprecated
public final class NextHop {
    private NextHop() {}

    public static List<String> remainingRoutes(SipMessage request, CallSettings settings) {
        return Routes.remaining(request, settings);
    }
}
