package org.eatf.lab.wire;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.StreamFramer;

/** @deprecated Use {@link StreamFramer} and {@link SipMessage#declaredLength()}. */
@Deprecated
public final class Framer {

    private Framer() {}

    /** What the header lines after the first line give as the length of the body; -1 if they do not say. */
    public static int contentLength(CharSequence head) {
        // The first line may be empty, and must not be skipped as padding.
        return Math.max(-1, SipMessage.parse("-" + head).declaredLength());
    }
}
