package org.eatf.sip.transaction;

import java.util.Locale;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.Flow;
import org.jspecify.annotations.Nullable;

/**
 * A request made ready for one server: its Via, and this node's address in it, are filled in.
 *
 * @param dispatcher the flow that it takes in place of the server's own; null if it goes there directly
 */
record RoutedRequest(
        SipMessage message, Flow flow, String via, @Nullable Flow dispatcher) {
    static RoutedRequest of(SipMessage request, Flow flow, String via, String ownUri) {
        return new RoutedRequest(Rewriting.sendFrom(request, via, ownUri), flow, via, null);
    }

    /** Its Via names the dispatcher, so the server cannot tell which node sends a retransmission, a CANCEL or an ACK. */
    static String viaThrough(Flow dispatcher, String branch) {
        return "SIP/2.0/UDP " + Addresses.hostPort(dispatcher.peer()) + ";branch=" + branch + ";rport";
    }

    /** The dispatcher takes the top Route off, and sends the request there. */
    RoutedRequest through(@Nullable Flow proxy) {
        if (proxy == null) {
            return this;
        }
        String route = "<sip:" + Addresses.hostPort(flow.peer()) + ";transport="
                + flow.transport().name().toLowerCase(Locale.ROOT) + ";lr>";
        return new RoutedRequest(Rewriting.withTopRoute(message, route), flow, via, proxy);
    }

    /** The flow on which it leaves this node. */
    Flow firstHop() {
        return dispatcher == null ? flow : dispatcher;
    }

    /** A CANCEL takes the way and the Via of its INVITE. */
    RoutedRequest followedBy(SipMessage cancel) {
        return of(cancel, flow, via, flow.ownUri()).through(dispatcher);
    }
}
