package org.eatf.lab;

import java.util.List;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What every SIP message must have, whatever its dialog (RFC 3261 8.1.1, 18.3). */
final class MandatoryHeaders {

    private MandatoryHeaders() {}

    /** What is wrong with the message, or null. */
    static @Nullable String fault(SipMessage message) {
        for (String name : List.of("From", "To", "Call-ID", "CSeq")) {
            if (message.headers(name).size() != 1) {
                return "it has " + message.headers(name).size() + " " + name + " headers";
            }
        }
        if (!message.branch().startsWith("z9hG4bK")) {
            return "its Via has no branch of RFC 3261";
        }
        if (message.isRequest() && message.header("max-forwards") == null) {
            return "it has no Max-Forwards";
        }
        int length = message.body().length();
        if (message.declaredLength() != length) {
            return "its Content-Length is not the " + length + " bytes of its body";
        }
        return null;
    }
}
