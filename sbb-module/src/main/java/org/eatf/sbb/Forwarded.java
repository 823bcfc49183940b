package org.eatf.sbb;

import java.util.EventObject;
import org.eatf.callcontrol.message.SipMessage;

/** The SLEE event for a message that comes by way of another node. */
public final class Forwarded extends EventObject {

    private static final long serialVersionUID = 1;

    private final boolean outbound;

    Forwarded(SipMessage message, boolean outbound) {
        super(message);
        this.outbound = outbound;
    }

    SipMessage message() {
        return (SipMessage) getSource();
    }

    /** Whether it is to be sent from here, rather than received. */
    boolean isOutbound() {
        return outbound;
    }
}
