package org.eatf.callcontrol.internal.dialog;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/** What a message's method means for its dialog. */
public final class Methods {
    private Methods() {}

    /** Whether it belongs to a request that refreshes target and session (RFC 3261 12.2, RFC 4028). */
    public static boolean refreshes(SipMessage message) {
        return message.is("INVITE") || message.is("UPDATE");
    }

    /** Whether the request makes an offer or asks for one. */
    public static boolean negotiates(SipMessage request) {
        return request.is("INVITE") || (request.is("UPDATE") && Sdp.of(request) != null);
    }

    /** Whether the peer itself says that it does not know the request's method. */
    public static boolean isRefusedBy(SipMessage response) {
        return response.status() == 405 || response.status() == 501;
    }
}
