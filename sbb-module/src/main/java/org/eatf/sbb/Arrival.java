package org.eatf.sbb;

import java.time.Instant;
import java.util.EventObject;
import java.util.UUID;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import javax.sip.message.Message;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.eatf.callcontrol.message.internal.MessageCarrier;
import org.jspecify.annotations.Nullable;

/** A SIP event in call control's terms, and where it belongs. */
record Arrival(Event event, Routing routing, Instant routedAt) {

    static Event translate(EventObject sip) {
        if (sip instanceof Forwarded forwarded) {
            return new Event.Received(forwarded.message());
        }
        if (sip instanceof RequestEvent request) {
            return new Event.Received(messageOf(request.getRequest()));
        }
        if (sip instanceof ResponseEvent response) {
            return new Event.Received(
                    messageOf(response.getResponse()),
                    response.getClientTransaction() instanceof InviteTransactions.Described invite
                            ? invite.described()
                            : null);
        }
        TimeoutEvent timeout = (TimeoutEvent) sip;
        return new Event.Unanswered(
                messageOf(timeout.getClientTransaction().getRequest()),
                // JAIN SIP has no event for a request that could not be sent; the adaptor reports it as RETRANSMIT.
                Timeout.RETRANSMIT.equals(timeout.getTimeout()) ? Event.Cause.TRANSPORT : Event.Cause.TIMEOUT);
    }

    /** Another adaptor than ours gives only the text. */
    private static SipMessage messageOf(Message sip) {
        return sip instanceof MessageCarrier carrier ? carrier.sipMessage() : SipMessage.parse(sip.toString());
    }

    @Nullable
    UUID callId() {
        if (routing instanceof Routing.ToCall known) {
            return known.callId();
        }
        return routing instanceof Routing.NewCall fresh ? fresh.callId() : null;
    }
}
