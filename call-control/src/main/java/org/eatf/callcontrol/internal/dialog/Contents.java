package org.eatf.callcontrol.internal.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;

/** The content of a message is all that passes from leg to leg: its status, its body, and the headers outside its frame. */
public final class Contents {
    /** The content of a message that carries nothing. */
    public static final SipMessage NONE = new SipMessage("", List.of(), "");

    private Contents() {}

    /** The content of a response of the EATF's own. */
    public static SipMessage status(int status) {
        return NONE.response(status, "");
    }

    /** The content of a failure that ends only its transaction, and asks for the request again. */
    public static SipMessage tryAgain() {
        return status(500).plus("Retry-After", "1");
    }

    public static SipMessage unreliable(SipMessage provisional) {
        return provisional.withoutToken("Require", "100rel").without("RSeq");
    }

    /** A response on its way through the EATF, less what the next hop would take for the EATF's own word. */
    public static SipMessage relayed(SipMessage response) {
        if (response.status() == 408 && !response.is("INVITE")) {
            // RFC 4320 4.2 forbids the 408. A 504 says as much, and ends no dialog (RFC 5057 5.1).
            return new SipMessage(status(504).startLine(), response.headers(), response.body());
        }
        // With it, the CSCF would keep every call away from the EATF (RFC 3261 21.5.4).
        return response.status() == 503 ? response.without("Retry-After") : response;
    }

    /** The message with new values for the headers of these names. One whose value stays keeps its bytes. */
    public static SipMessage rewritten(SipMessage message, Set<String> names, Function<Header, String> newValue) {
        List<Header> headers = message.headers();
        if (headers.stream().noneMatch(header -> names.contains(header.name()))) {
            return message;
        }
        List<Header> changed = new ArrayList<>();
        for (Header header : headers) {
            String value = names.contains(header.name()) ? newValue.apply(header) : header.value();
            String name = header.line().substring(0, header.line().indexOf(':') + 1);
            changed.add(value.equals(header.value()) ? header : new Header(header.name(), name + " " + value));
        }
        return new SipMessage(message.startLine(), changed, message.body());
    }
}
