package org.eatf.sbb.internal;

import org.eatf.callcontrol.message.SipMessage;

/**
 * A message that is to be routed.
 *
 * @param forwarded whether another node has sent it here, in the belief that this one owns its call
 * @param checked whether the other nodes have been asked about it already
 */
public record Incoming(SipMessage message, boolean forwarded, boolean checked) {

    public Incoming asChecked() {
        return new Incoming(message, forwarded, true);
    }
}
