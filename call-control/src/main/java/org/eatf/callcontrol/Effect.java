package org.eatf.callcontrol;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;

/** What a step wants done. Effects are carried out in their order, in which facts come before messages. */
public sealed interface Effect {

    /** Send a request or a response. */
    record Send(SipMessage message) implements Effect {}

    /** Put a fact into the audit trail. */
    record Audit(Fact fact) implements Effect {}

    /** Give another call an event, after this step. The call may have gone by then. */
    record Notify(UUID callId, Event event) implements Effect {}

    /** Raise the alarm: an emergency call was refused because it had no next hop. */
    record NoNextHop() implements Effect {}
}
