package org.eatf.callcontrol.internal.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;

/** The frame of a message is the headers that the EATF owns on each leg. It is filled with {@link Contents}. */
public final class Frames {
    /** The CSeq of the EATF's initial INVITE. */
    public static final long FIRST_CSEQ = 1;

    public static final String RECORD_ROUTE = "<sip:" + Identifiers.OWN_HOST + ";lr>";

    private static final int MAX_FORWARDS = 70;
    private static final Set<String> OWNED =
            Set.of("via", "route", "record-route", "call-id", "from", "to", "cseq", "rack", "max-forwards");

    private Frames() {}

    /** The Max-Forwards of a request that this message causes: one less than its own, or 70 if that is absent or 0. */
    public static long hopsLeft(SipMessage cause) {
        long received = HeaderText.number(cause.text("max-forwards"));
        return received <= 0 ? MAX_FORWARDS : Math.min(received, 255) - 1;
    }

    public static boolean hasNoHopsLeft(SipMessage request) {
        return HeaderText.number(request.text("max-forwards")) == 0;
    }

    /** The start of a request along these routes, which a strict router gets as RFC 3261 12.2.1.1 says. */
    public static SipMessage routed(String method, String target, List<String> routes, String via, long maxForwards) {
        List<String> path = new ArrayList<>(routes);
        String uri = target;
        if (!path.isEmpty() && !SipUri.parse(HeaderText.uri(path.get(0))).isLoose()) {
            uri = HeaderText.uri(path.remove(0));
            path.add("<" + target + ">");
        }
        List<Header> headers =
                new ArrayList<>(List.of(Header.of("Via", via), Header.of("Max-Forwards", Long.toString(maxForwards))));
        path.forEach(route -> headers.add(Header.of("Route", route)));
        return SipMessage.request(method, uri).plus(headers);
    }

    /** The owned headers of {@code frame}, with all other headers and the body of {@code content}. */
    public static SipMessage filled(SipMessage frame, SipMessage content) {
        List<Header> headers = new ArrayList<>(frame.headers());
        for (Header header : content.headers()) {
            if (!OWNED.contains(header.name())) {
                headers.add(header);
            }
        }
        return new SipMessage(frame.startLine(), headers, content.body());
    }

    /** A response to {@code request} with the status line and the content of a response from another leg. */
    public static SipMessage response(SipMessage request, String tag, SipMessage content) {
        SipMessage frame = request.response(content.status(), tag);
        if (request.is("INVITE") && request.toTag().isEmpty() && content.status() < 300) {
            frame = frame.plus("Record-Route", RECORD_ROUTE).plus(request.headers("record-route"));
        }
        return Contents.relayed(filled(new SipMessage(content.startLine(), frame.headers(), ""), content));
    }

    /** The CANCEL of an INVITE that the EATF sent (RFC 3261 9.1). */
    public static SipMessage cancel(SipMessage invite, SipMessage content) {
        List<Header> same = invite.headers().stream()
                .filter(header -> OWNED.contains(header.name())
                        && !header.name().equals("cseq")
                        && !header.name().equals("record-route"))
                .toList();
        return filled(
                SipMessage.request("CANCEL", invite.requestUri()).plus(same).plus("CSeq", invite.cseq() + " CANCEL"),
                content);
    }
}
