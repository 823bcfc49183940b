package org.eatf.callcontrol.call;

import java.io.Serializable;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The session interval that a dialog last agreed (RFC 4028). */
record SessionTimer(long seconds, boolean peerRefreshes) implements Serializable {

    /** From a 2xx to an INVITE or an UPDATE; null if it sets no timer. */
    static @Nullable SessionTimer of(SipMessage response, boolean sent) {
        String value = response.text("session-expires");
        long seconds = HeaderText.number(value);
        boolean serverRefreshes = "uas".equalsIgnoreCase(HeaderText.parameter(value, "refresher"));
        return seconds <= 0 ? null : new SessionTimer(seconds, serverRefreshes != sent);
    }

    /** Makes a request of the EATF's own leave the timer as it is. Without these headers, it would switch it off. */
    SipMessage keptBy(SipMessage request, boolean toPeer) {
        return request.plus("Supported", "timer")
                .plus("Session-Expires", seconds + ";refresher=" + (peerRefreshes == toPeer ? "uas" : "uac"));
    }
}
