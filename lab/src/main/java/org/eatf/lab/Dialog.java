package org.eatf.lab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.jspecify.annotations.Nullable;

/**
 * One leg's dialog (RFC 3261 12), as it is at the last simulated hop before the EATF. It writes the leg's messages, and
 * says what is wrong with those of the EATF. The flow's monitor guards it.
 */
final class Dialog {

    private final String sentBy;
    private final String contact;
    /** The E-CSCF's Record-Route; none for the MSC. */
    private final List<String> ownRoute;

    private final String localTag = token();
    private String callId = token();
    private String local = "";
    private String remote = "";
    private String remoteTarget = "";
    private List<String> route = List.of();
    private long localCseq;
    private long remoteCseq = -1;

    Dialog(String sentBy, String contact, List<String> ownRoute) {
        this.sentBy = sentBy;
        this.contact = contact;
        this.ownRoute = ownRoute;
    }

    static String token() {
        return UUID.randomUUID().toString().replace("-", "").substring(12);
    }

    String callId() {
        return callId;
    }

    String localTag() {
        return localTag;
    }

    SipMessage invite(String from, String uri, List<String> preloadedRoute) {
        local = "<" + from + ">;tag=" + localTag;
        remote = "<" + uri + ">";
        remoteTarget = uri;
        route = preloadedRoute;
        SipMessage invite = request("INVITE");
        return ownRoute.isEmpty() ? invite : invite.plus("Record-Route", ownRoute.get(0));
    }

    SipMessage request(String method) {
        SipMessage request = request(method, ++localCseq);
        return refreshesTarget(request) ? request.plus("Contact", contact) : request;
    }

    SipMessage request(String method, long cseq) {
        SipMessage request = SipMessage.request(method, remoteTarget)
                .plus("Via", sentBy + ";branch=z9hG4bK" + token())
                .plus("Max-Forwards", "70");
        if (!route.isEmpty()) {
            request = request.plus("Route", String.join(", ", route));
        }
        return request.plus("From", local)
                .plus("To", remote)
                .plus("Call-ID", callId)
                .plus("CSeq", cseq + " " + method);
    }

    SipMessage response(SipMessage request, int status) {
        SipMessage response = request.response(status, status == 100 ? "" : localTag);
        if (status == 100 || status >= 300 || !refreshesTarget(request)) {
            return response;
        }
        if (request.toTag().isEmpty()) {
            for (String hop : ownRoute) {
                response = response.plus("Record-Route", hop);
            }
            response = response.plus(request.headers("record-route"));
        }
        return response.plus("Contact", contact);
    }

    /** Learns from a new request; gives what is wrong with it, or null. */
    @Nullable
    String takeRequest(SipMessage request) {
        if (local.isEmpty()) {
            return answerInvite(request);
        }
        if (request.is("CANCEL")) {
            return null;
        }
        if (!request.toTag().equals(localTag) || !request.fromTag().equals(remoteTag())) {
            return "its tags are not the dialog's";
        }
        if (!request.requestUri().equals(HeaderText.uri(contact))) {
            return "its Request-URI is " + request.requestUri() + ", not the Contact " + HeaderText.uri(contact);
        }
        if (!request.items("route").equals(ownRoute)) {
            return "its Route is " + request.items("route") + ", not " + ownRoute;
        }
        if (!request.is("ACK")) {
            if (request.cseq() <= remoteCseq) {
                return "its CSeq " + request.cseq() + " does not follow " + remoteCseq;
            }
            remoteCseq = request.cseq();
        }
        refreshTarget(request);
        return null;
    }

    /** Learns from a new response; gives what is wrong with it, or null. */
    @Nullable
    String takeResponse(SipMessage request, SipMessage response) {
        if (!response.fromTag().equals(localTag)) {
            return "its From tag is not the request's";
        }
        if (response.status() == 100 || response.status() >= 300 || response.is("CANCEL")) {
            return null;
        }
        refreshTarget(response);
        String before = remoteTag();
        String wrong = request.toTag().isEmpty() ? establish(response) : null;
        return before.isEmpty() || before.equals(response.toTag()) ? wrong : "its To tag is not the dialog's";
    }

    private @Nullable String answerInvite(SipMessage invite) {
        callId = invite.callId();
        local = HeaderText.withTag(invite.text("to"), localTag);
        remote = invite.text("from");
        route = invite.items("record-route");
        remoteCseq = invite.cseq();
        refreshTarget(invite);
        return route.isEmpty() ? "the EATF has not put itself into Record-Route" : null;
    }

    private @Nullable String establish(SipMessage response) {
        remote = response.text("to");
        List<String> hops = new ArrayList<>(response.items("record-route"));
        Collections.reverse(hops);
        boolean keptOwnRoute = Collections.indexOfSubList(hops, ownRoute) == 0;
        route = keptOwnRoute ? hops.subList(ownRoute.size(), hops.size()) : hops;
        if (response.toTag().isEmpty()) {
            return "it has no To tag";
        }
        if (!keptOwnRoute) {
            return "its Record-Route does not end with the E-CSCF";
        }
        String nextHop = route.isEmpty() ? remoteTarget : HeaderText.uri(route.get(0));
        return SipUri.parse(nextHop).user().equals("psap") ? "the EATF has not put itself into Record-Route" : null;
    }

    private void refreshTarget(SipMessage message) {
        if (refreshesTarget(message) && !message.firstItem("contact").isEmpty()) {
            remoteTarget = HeaderText.uri(message.firstItem("contact"));
        }
    }

    private String remoteTag() {
        String tag = HeaderText.parameter(remote, "tag");
        return tag == null ? "" : tag;
    }

    private static boolean refreshesTarget(SipMessage message) {
        return message.is("INVITE") || message.is("UPDATE");
    }
}
