package org.eatf.callcontrol.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** A peer's half of a dialog with the EATF. It writes messages, and leaves sending them to its owner. */
public final class PeerDialog {

    public final String name;
    public final String tag;
    public final String proxy;
    public String contact;
    public String callId;
    public String local;
    public String remote;
    public String target;
    public long cseq = 40;

    private int branches;

    /** The name must be unique: tag, Call-ID and branches are made from it. */
    public PeerDialog(String name, String contactParameters) {
        this.name = name;
        this.tag = name + "-tag";
        this.proxy = "<sip:" + name + ".cscf.example:5070;lr>";
        this.contact = "<sip:" + name + "@host.example>" + contactParameters;
    }

    public SipMessage dial(String uri) {
        callId = name + "-call";
        local = "\"Caller\" <sip:+15555550100@ims.example>;tag=" + tag;
        remote = "<" + uri + ">";
        target = uri;
        return request("INVITE").plus("Record-Route", proxy);
    }

    public void pickUp(SipMessage invite) {
        callId = invite.callId();
        local = invite.text("to") + ";tag=" + tag;
        remote = invite.text("from");
        target = HeaderText.uri(invite.text("contact"));
    }

    public void join(SipMessage response) {
        callId = response.callId();
        local = response.text("from");
        remote = response.text("to");
        target = HeaderText.uri(response.text("contact"));
    }

    public SipMessage request(String method) {
        return request(method, ++cseq);
    }

    public SipMessage request(String method, long number) {
        List<Header> headers = new ArrayList<>(List.of(
                Header.of("Via", "SIP/2.0/UDP cscf.example;branch=z9hG4bK" + name + "-" + ++branches),
                Header.of("Max-Forwards", "68"),
                Header.of("From", local),
                Header.of("To", remote),
                Header.of("Call-ID", callId),
                Header.of("CSeq", number + " " + method)));
        if (method.equals("INVITE") || method.equals("UPDATE")) {
            headers.add(Header.of("Contact", contact));
        }
        return new SipMessage(method + " " + target + " SIP/2.0", headers, "");
    }

    public SipMessage prack(SipMessage provisional) {
        return request("PRACK").plus("RAck", provisional.text("rseq") + " " + provisional.cseq() + " INVITE");
    }

    public SipMessage response(SipMessage request, int status) {
        SipMessage response = request.response(status, tag);
        if (status >= 300 || !(request.is("INVITE") || request.is("UPDATE"))) {
            return response;
        }
        response = response.plus("Contact", contact);
        return request.toTag().isEmpty()
                ? response.plus("Record-Route", proxy).plus(request.headers("record-route"))
                : response;
    }

    public static SipMessage cancel(SipMessage invite) {
        List<Header> headers = Stream.of("via", "from", "to", "call-id")
                .flatMap(name -> invite.headers(name).stream())
                .toList();
        return SipMessage.request("CANCEL", invite.requestUri()).plus(headers).plus("CSeq", invite.cseq() + " CANCEL");
    }

    /** Each extra is a body that starts with {@code v=}, or a header line that replaces any of its name. */
    public static SipMessage with(SipMessage message, String... extras) {
        SipMessage result = message;
        Set<String> replaced = new HashSet<>();
        for (String extra : extras) {
            if (extra.startsWith("v=")) {
                result = result.withBody(BodyPart.SDP, extra);
            } else if (!extra.isEmpty()) {
                String name = extra.substring(0, extra.indexOf(':')).trim().toLowerCase(Locale.ROOT);
                result = (replaced.add(name) ? result.without(name) : result).plus(List.of(new Header(name, extra)));
            }
        }
        return result;
    }
}
