package org.eatf.sip.transaction;

import org.eatf.sip.text.Rewrites;
import org.eatf.sip.text.SipText;
import org.eatf.sip.wire.Flow;

/** A request made ready for one flow: its Via, and this node's address in it, are filled in. */
record Dispatch(SipText message, Flow flow) {

    static Dispatch of(SipText request, Flow flow, String branch, String ownUri) {
        return new Dispatch(Rewrites.sendFrom(request, flow.via(branch), ownUri), flow);
    }

    /** A CANCEL takes the way and the branch of its INVITE. */
    Dispatch followedBy(SipText cancel) {
        return of(cancel, flow, message.via().branch(), flow.ownUri());
    }
}
