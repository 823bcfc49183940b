package org.eatf.callcontrol;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;

/** What a step wants done. Effects are carried out in their order, in which facts come before messages. */
public sealed interface Effect {

    /** Send a request or a response. */
    record Send(SipMessage message) implements Effect {}

    /**
     * Go on with an INVITE that another process has sent, so that it can be cancelled and its failure acknowledged.
     *
     * @param retransmit whether to send it once more, which makes the server repeat a response that has been missed
     */
    record Resume(SipMessage invite, InviteTransaction transaction, boolean retransmit) implements Effect {}

    /** Store the call, although the step sends and records nothing. */
    record Store() implements Effect {}

    /** Let the INVITE's transaction see this final response, if it came by way of another node or before a {@link Resume}. */
    record Conclude(SipMessage response) implements Effect {}

    /** Put a fact into the audit trail. */
    record Audit(Fact fact) implements Effect {}

    /** Give another call an event, after this step. The call may have gone by then. */
    record Notify(UUID callId, Event event) implements Effect {}

    /** Raise the alarm: an emergency call was refused because it had no next hop. */
    record NoNextHop() implements Effect {}
}
