package org.eatf.sip.transaction;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.wire.Flow;

/** A request made ready for one flow: its Via, and this node's address in it, are filled in. */
record RoutedRequest(SipMessage message, Flow flow, String via) {

    static RoutedRequest of(SipMessage request, Flow flow, String via, String ownUri) {
        return new RoutedRequest(Rewriting.sendFrom(request, via, ownUri), flow, via);
    }

    /** A CANCEL takes the flow and the Via of its INVITE. */
    RoutedRequest followedBy(SipMessage cancel) {
        return of(cancel, flow, via, flow.ownUri());
    }
}
