package org.eatf.lab.scenario;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.Flow;
import org.eatf.lab.Role;

/** Says what it means that the UE's INVITE was refused, and what to try. */
final class Refusals {
    static final int TOO_MANY_HOPS = 483;

    private Refusals() {}

    /** The failure that the UE's INVITE got before any reached the PSAP; 0 if there was none. */
    static int statusIn(Flow flow) {
        for (Flow.Message message : flow.messages()) {
            SipMessage sip = SipMessage.parse(message.text());
            if (message.role() == Role.PSAP) {
                break;
            }
            if (message.role() == Role.UE && !message.towardsEatf() && sip.is("INVITE") && sip.status() >= 200) {
                return sip.isSuccess() ? 0 : sip.status();
            }
        }
        return 0;
    }

    /** As the end of a sentence; empty if there is nothing to say. */
    static String ofRouteCheck(int status) {
        return switch (status) {
            case 403 ->
                "; the sender is not trusted: put the lab's address, and a dispatcher's, into eatf.sip.trusted-peers."
                        + " With eatf.sip.tls.only, the lab cannot call";
            case 401, 404, 407, 416, 484, 604 ->
                "; an EATF anchors any call with a Route left, so another server may have this address: name a node, or"
                        + " a dispatcher that passes on every INVITE with its Route";
            case 408, 504 ->
                "; a hop got no answer: check that the nodes and the dispatcher can reach the address of --listen";
            case 482 ->
                "; the INVITE came to a node twice: set eatf.sip.advertise to the dispatcher's address, and have the"
                        + " dispatcher send a node's INVITE on to its Route";
            case TOO_MANY_HOPS ->
                "; the path has a loop, or more proxies than a dispatcher before and behind the node, and the lab lets"
                        + " no call go that far. Set eatf.sip.advertise to the dispatcher's address on every node, or"
                        + " name the dispatcher or a node itself";
            case 503 ->
                "; the node is draining or overloaded or cannot reach the lab, or the dispatcher has no node: see eatf"
                        + " status";
            default -> "";
        };
    }

    static String ofScenario(int status) {
        return status == TOO_MANY_HOPS
                ? "; it met more proxies than the route check did: give every node the same eatf.sip.dispatcher"
                : "";
    }
}
