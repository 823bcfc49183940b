package org.eatf.callcontrol.internal.anchoring;

import java.util.List;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.SipUri;

/** Where an initial request goes from here. */
public final class Routes {

    private Routes() {}

    /** The request's Route entries after the EATF's own. */
    public static List<String> remaining(SipMessage request, CallSettings settings) {
        List<String> routes = request.items("route");
        List<String> own = settings.ownAddresses();
        int first = 0;
        while (first < routes.size() && isOwn(SipUri.parse(HeaderText.uri(routes.get(first))), own, first == 0)) {
            first++;
        }
        return routes.subList(first, routes.size());
    }

    /** The remaining Routes, else the configured next hop, else the E-CSCF that recorded its route; else nothing. */
    static List<String> of(SipMessage invite, CallSettings settings) {
        List<String> remaining = remaining(invite, settings);
        if (!remaining.isEmpty()) {
            return remaining;
        }
        String configured = settings.nextHop();
        if (configured == null) {
            return invite.items("record-route").stream().limit(1).toList();
        }
        String uri = configured.startsWith("<") ? HeaderText.uri(configured) : configured;
        uri = SipUri.parse(uri).host().isEmpty() ? "sip:" + uri : uri;
        return List.of("<" + uri + (SipUri.parse(uri).isLoose() ? "" : ";lr") + ">");
    }

    /**
     * The top Route brought the request here. So it is ours even under a name that we were not told of, such as that of a
     * pool, whose port may come from DNS; or under any address if we listen on all of them.
     */
    private static boolean isOwn(SipUri route, List<String> own, boolean top) {
        for (String hostPort : own) {
            SipUri address = SipUri.parse("sip:" + hostPort);
            if (route.isAt(address) || (top && isAlias(route, address))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAlias(SipUri route, SipUri address) {
        boolean samePort = route.portOrDefault() == address.portOrDefault();
        boolean wildcard = address.host().chars().allMatch(c -> c == '0' || c == '.' || c == ':');
        return (route.hasHostName() && (samePort || route.port() < 0)) || (wildcard && samePort);
    }
}
