package org.eatf.callcontrol.message.internal;

import java.text.ParseException;
import org.eatf.callcontrol.message.SipMessage;

/** A JAIN SIP request or response that holds a {@link SipMessage}, so that nobody need parse its text. */
public interface MessageCarrier {

    /** A JAIN SIP message factory that makes them. */
    interface Factory {
        /** Refuses a malformed message, as the factory would its text. */
        MessageCarrier carrierOf(SipMessage message) throws ParseException;
    }

    SipMessage sipMessage();
}
