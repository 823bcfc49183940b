package org.eatf.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.Refusal;

/** The messages that the adaptor writes by itself, from the headers of a request. */
public final class OwnMessages {

    private OwnMessages() {}

    public static SipMessage trying(SipMessage invite) {
        return response(invite, "100 Trying", "");
    }

    /** Its To tag follows from the request, so that a repeat gets the same answer without state (RFC 3261 8.2.7). */
    public static SipMessage refusal(SipMessage request, Refusal refusal) {
        String tag = request.toTag().isEmpty() ? tagOf(request, refusal) : "";
        return response(request, refusal.status() + " " + refusal.reason(), tag);
    }

    /** Whether an ACK is for a refusal of this kind, which its To tag shows. */
    public static boolean acknowledges(SipMessage ack, Refusal refusal) {
        return ack.toTag().equals(tagOf(ack, refusal));
    }

    private static String tagOf(SipMessage request, Refusal refusal) {
        return refusal.status() + "-" + Integer.toHexString(Objects.hash(request.callId(), request.cseq()));
    }

    private static SipMessage response(SipMessage request, String status, String tag) {
        List<Header> headers = new ArrayList<>();
        for (Header header : request.headers()) {
            switch (header.name()) {
                case "via", "from", "call-id", "cseq", "timestamp" -> headers.add(header);
                case "to" ->
                    headers.add(
                            tag.isEmpty() ? header : header.withRawValue(HeaderText.withTag(header.rawValue(), tag)));
                default -> {}
            }
        }
        return new SipMessage("SIP/2.0 " + status, headers, "");
    }

    /** RFC 3261 17.1.1.3. */
    public static SipMessage ack(SipMessage invite, SipMessage failure) {
        return hopByHop("ACK", invite, failure);
    }

    /** RFC 3261 9.1. */
    public static SipMessage cancel(SipMessage invite) {
        return hopByHop("CANCEL", invite, invite);
    }

    private static SipMessage hopByHop(String method, SipMessage invite, SipMessage sourceOfTo) {
        List<Header> headers = new ArrayList<>();
        headers.add(new Header("via", "Via:" + Rewriting.topVia(invite)));
        headers.add(Header.of("Max-Forwards", "70"));
        for (Header header : invite.headers()) {
            switch (header.name()) {
                case "route", "from", "call-id" -> headers.add(header);
                default -> {}
            }
        }
        headers.add(sourceOfTo.headers("to").get(0));
        headers.add(Header.of("CSeq", invite.cseq() + " " + method));
        return SipMessage.request(method, invite.requestUri()).plus(headers);
    }
}
