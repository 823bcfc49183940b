package org.eatf.lab;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What every SIP message must have, whatever its dialog (RFC 3261 8.1.1, 18.3). */
final class Framing {

    private static final Pattern LENGTH =
            Pattern.compile("\r\n(?:content-length|l)[ \t]*:\\s*(\\d{1,9})[ \t]*\r\n", Pattern.CASE_INSENSITIVE);

    private Framing() {}

    /** What is wrong with the message, or null. */
    static @Nullable String fault(String text, SipMessage message) {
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
        Matcher length =
                LENGTH.matcher(text).region(0, text.length() - message.body().length());
        if (!length.find()
                || Integer.parseInt(length.group(1)) != message.body().length()) {
            return "its Content-Length is not the " + message.body().length() + " bytes of its body";
        }
        return null;
    }
}
