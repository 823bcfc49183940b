package org.eatf.sbb;

import java.util.EventObject;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sbb.internal.Incoming;

/** The SLEE event for a message that comes by way of another node, or has waited for one. */
public final class Forwarded extends EventObject {

    private static final long serialVersionUID = 1;

    private final boolean outbound;

    Forwarded(Incoming incoming, boolean outbound) {
        super(incoming);
        this.outbound = outbound;
    }

    Incoming incoming() {
        return (Incoming) getSource();
    }

    SipMessage message() {
        return incoming().message();
    }

    /** Whether it is to be sent from here, rather than received. */
    boolean isOutbound() {
        return outbound;
    }
}
