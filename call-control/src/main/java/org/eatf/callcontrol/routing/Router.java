package org.eatf.callcontrol.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Context;
import org.eatf.callcontrol.Directory;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.call.Machine;
import org.eatf.callcontrol.call.Strays;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.identity.ServiceUrn;
import org.eatf.callcontrol.internal.anchoring.Routes;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;
import org.jspecify.annotations.Nullable;

/** Sorts what arrives from the wire. */
public final class Router {

    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, OPTIONS, PRACK, UPDATE, INFO";

    private Router() {}

    public static Routing route(SipMessage message, Directory directory, Context context) {
        if (!message.isRequest()) {
            return response(message, directory, context);
        }
        if (!message.toTag().isEmpty()) {
            UUID callId = Identifiers.callOf(message.toTag());
            return callId != null && directory.knows(callId)
                    ? new Routing.ToCall(callId)
                    : answer(message, 481, context);
        }
        if (message.is("CANCEL")) {
            List<Listing> calls = directory.find(Listing.inviteKey(message));
            return calls.isEmpty()
                    ? answer(message, 481, context)
                    : new Routing.ToCall(calls.get(0).callId());
        }
        List<String> routes = Routes.remaining(message, context.settings());
        if (message.is("OPTIONS") && routes.isEmpty()) {
            return send(message.response(200, Identifiers.token(context.random()))
                    .plus("Allow", ALLOW)
                    .plus("Accept", BodyPart.SDP));
        }
        if (Frames.hasNoHopsLeft(message)) {
            return answer(message, 483, context);
        }
        if (message.is("INVITE")) {
            return invite(message, !routes.isEmpty(), directory, context);
        }
        return routes.isEmpty() || message.is("ACK") ? answer(message, 405, context) : passOn(message, routes, context);
    }

    private static Routing invite(SipMessage invite, boolean routeLeft, Directory directory, Context context) {
        if (!directory.find(Listing.inviteKey(invite)).isEmpty()) {
            List<Listing> repeated = directory.find(Listing.transactionKey(invite));
            return repeated.isEmpty()
                    ? answer(invite, 482, context)
                    : new Routing.ToCall(repeated.get(0).callId());
        }
        if (isOwnSentBack(invite)) {
            return answer(
                    invite,
                    482,
                    "a node's INVITE that the dispatcher has sent back in place of on; see eatf.sip.dispatcher",
                    context);
        }
        String number = SipUri.parse(invite.requestUri()).number();
        if (isAmong(number, context.settings().eStnSrs())) {
            return Matching.find(invite, directory, context);
        }
        if (routeLeft
                || ServiceUrn.isEmergency(invite.requestUri())
                || isAmong(number, context.settings().emergencyNumbers())) {
            return new Routing.NewCall(Identifiers.uuid(context.random()));
        }
        return answer(invite, 404, context);
    }

    /** On its way out through the dispatcher, it has a Via with the dispatcher's address already. */
    private static boolean isOwnSentBack(SipMessage invite) {
        if (Identifiers.callOf(invite.fromTag()) == null) {
            return false;
        }
        List<String> vias = invite.items("via");
        return vias.size() == 2 && sentBy(vias.get(0)).isAt(sentBy(vias.get(1)));
    }

    private static SipUri sentBy(String via) {
        String head = HeaderText.head(via);
        return SipUri.parse("sip:" + head.substring(head.lastIndexOf(' ') + 1));
    }

    /** Whether an INVITE with this Request-URI asks for a transfer. */
    public static boolean isEStnSr(String requestUri, CallSettings settings) {
        return isAmong(SipUri.parse(requestUri).number(), settings.eStnSrs());
    }

    private static Routing response(SipMessage response, Directory directory, Context context) {
        List<String> vias = response.items("via");
        if (vias.size() > 1) {
            return response.status() <= 100 ? new Routing.Stateless(List.of()) : send(passedBack(response, vias));
        }
        UUID callId = Identifiers.callOf(response.fromTag());
        if (callId != null && directory.knows(callId)) {
            return new Routing.ToCall(callId);
        }
        boolean needsAck = callId != null && response.isSuccess() && response.is("INVITE");
        List<SipMessage> replies = needsAck ? Strays.release(response, context.random()) : List.of();
        return new Routing.Stateless(
                replies.stream().<Effect>map(Effect.Send::new).toList());
    }

    /** As a proxy that does not stay in the path. The Via stack brings the response back, so no state is needed. */
    private static Routing passOn(SipMessage request, List<String> routes, Context context) {
        SipMessage frame = Frames.routed(
                request.method(),
                request.requestUri(),
                routes,
                Identifiers.via(context.random()),
                Frames.hopsLeft(request));
        List<Header> headers = new ArrayList<>(frame.headers());
        headers.addAll(1, request.headers("via"));
        headers.addAll(
                request.without("Via").without("Route").without("Max-Forwards").headers());
        return send(Machine.passing(new SipMessage(frame.startLine(), headers, request.body()), context));
    }

    private static SipMessage passedBack(SipMessage response, List<String> vias) {
        List<Header> headers = new ArrayList<>();
        vias.subList(1, vias.size()).forEach(via -> headers.add(Header.of("Via", via)));
        headers.addAll(response.without("Via").headers());
        return Contents.relayed(new SipMessage(response.startLine(), headers, response.body()));
    }

    /** The plus is not compared: some MSCs leave it out of a {@code sip:} URI. */
    private static boolean isAmong(@Nullable String number, List<String> configured) {
        if (number == null) {
            return false;
        }
        String dialled = digits(number);
        for (String candidate : configured) {
            if (digits(candidate).equals(dialled)) {
                return true;
            }
        }
        return false;
    }

    private static String digits(String number) {
        StringBuilder digits = new StringBuilder();
        for (int at = 0; at < number.length(); at++) {
            char c = number.charAt(at);
            if (c >= '0' && c <= '9') {
                digits.append(c);
            }
        }
        return digits.toString();
    }

    private static Routing answer(SipMessage request, int status, Context context) {
        String why =
                switch (status) {
                    case 482 -> "a copy of an INVITE that came by another path";
                    case 483 -> "an INVITE with no hops left";
                    default -> "an INVITE to neither an emergency service nor an E-STN-SR";
                };
        return answer(request, status, why, context);
    }

    /** The trail is told {@code why} only of an initial INVITE. */
    private static Routing answer(SipMessage request, int status, String why, Context context) {
        if (request.is("ACK")) {
            return new Routing.Stateless(List.of());
        }

        SipMessage response = request.response(status, Identifiers.token(context.random()));
        Effect send = new Effect.Send(status == 405 ? response.plus("Allow", ALLOW) : response);
        if (!request.is("INVITE") || !request.toTag().isEmpty()) {
            return new Routing.Stateless(List.of(send));
        }

        return new Routing.Stateless(List.of(
                new Effect.Audit(new Fact.Decision(null, DecisionKind.REQUEST_REFUSED, status + ": " + why)), send));
    }

    private static Routing send(SipMessage message) {
        return new Routing.Stateless(List.of(new Effect.Send(message)));
    }
}
