package org.eatf.sip.internal;

import java.util.List;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.Via;
import org.jspecify.annotations.Nullable;

/** Checks the few parts of a message that transport and transactions need (RFC 3261 8.1.1). */
public final class MessageChecks {
    private static final Refusal WRONG_VERSION = new Refusal(505, "Version Not Supported");
    private static final List<String> DIALOG_HEADERS = List.of("From", "To", "Call-ID");
    private static final long HIGHEST_SEQUENCE = 0xffff_ffffL;

    private MessageChecks() {}

    /** Why no transaction can be built on a message with this top Via, or null if one can. */
    public static @Nullable Refusal defect(SipMessage message, Via via) {
        if (!message.hasKnownVersion()) {
            return WRONG_VERSION;
        }
        String part = message.framingFault();
        if (part == null) {
            part = via.transport().isEmpty() ? "Via" : badHeader(message);
        }
        return part == null ? null : new Refusal(400, "Bad Request (" + part + ")");
    }

    /** Whether a peer could match a response to this message. */
    public static boolean isAnswerable(SipMessage message) {
        return message.isRequest() && !message.is("ACK") && message.header("via") != null;
    }

    private static @Nullable String badHeader(SipMessage message) {
        for (String name : DIALOG_HEADERS) {
            if (onlyValue(message, name).isEmpty()) {
                return name;
            }
        }
        String cseq = onlyValue(message, "CSeq");
        String number = HeaderText.word(cseq, 0);
        String method = cseq.substring(number.length()).trim();
        return HeaderText.number(number, HIGHEST_SEQUENCE) >= 0 && HeaderText.isToken(method) && message.is(method)
                ? null
                : "CSeq";
    }

    /** Empty if the header is absent, or is there twice with different values. */
    private static String onlyValue(SipMessage message, String name) {
        String found = null;
        for (Header header : message.headers(name)) {
            String value = header.rawValue().trim();
            if (found != null && !found.equals(value)) {
                return "";
            }
            found = value;
        }
        return found == null ? "" : found;
    }
}
