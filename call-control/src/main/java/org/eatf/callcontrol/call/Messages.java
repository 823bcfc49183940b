package org.eatf.callcontrol.call;

import java.util.List;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.message.SipMessage;

/** @deprecated {@code CallControl} is the way into call control. This is a view of {@link Frames}. */
@Deprecated
public final class Messages {
    private Messages() {}

    public static long hopsLeft(SipMessage cause) {
        return Frames.hopsLeft(cause);
    }

    public static boolean hasNoHopsLeft(SipMessage request) {
        return Frames.hasNoHopsLeft(request);
    }

    public static SipMessage routed(String method, String target, List<String> routes, String via, long maxForwards) {
        return Frames.routed(method, target, routes, via, maxForwards);
    }
}
