package org.eatf.callcontrol.internal.dialog;

import java.io.Serializable;
import java.util.List;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The session interval that a dialog last agreed (RFC 4028). */
public record SessionTimer(long seconds, boolean peerRefreshes) implements Serializable {

    /** From a 2xx to an INVITE or an UPDATE; null if it sets no timer. */
    public static @Nullable SessionTimer of(SipMessage response, boolean sent) {
        String value = response.text("session-expires");
        long seconds = HeaderText.number(value);
        boolean serverRefreshes = "uas".equalsIgnoreCase(HeaderText.parameter(value, "refresher"));
        return seconds <= 0 ? null : new SessionTimer(seconds, serverRefreshes != sent);
    }

    /**
     * The headers of the EATF's own 2xx to a refresh (RFC 4028 9). Where it has the choice, the refresher stays the same, or
     * else is the sender.
     */
    public static List<Header> accepting(SipMessage refresh, @Nullable SessionTimer running) {
        String value = refresh.text("session-expires");
        long seconds = HeaderText.number(value);
        if (seconds <= 0) {
            return List.of();
        }
        boolean supported = refresh.lists("supported", "timer") || refresh.lists("require", "timer");
        String asked = HeaderText.parameter(value, "refresher");
        boolean senderRefreshes =
                asked == null ? supported && (running == null || running.peerRefreshes) : asked.equalsIgnoreCase("uac");
        Header expires = Header.of("Session-Expires", seconds + ";refresher=" + (senderRefreshes ? "uac" : "uas"));
        return supported || senderRefreshes ? List.of(expires, Header.of("Require", "timer")) : List.of(expires);
    }

    /** For an UPDATE before the answer. The answer sets the timer, and the two could cross with different refreshers. */
    public static SipMessage unmentioned(SipMessage update) {
        return update.without("Session-Expires")
                .without("Min-SE")
                .withoutToken("Supported", "timer")
                .withoutToken("Require", "timer");
    }

    /** Makes a request of the EATF's own leave the timer as it is. Without these headers, it would switch it off. */
    public SipMessage keptBy(SipMessage request, boolean toPeer) {
        return request.plus("Supported", "timer")
                .plus("Session-Expires", seconds + ";refresher=" + (peerRefreshes == toPeer ? "uas" : "uac"));
    }
}
