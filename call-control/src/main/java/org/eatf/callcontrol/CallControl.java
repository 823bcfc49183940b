package org.eatf.callcontrol;

import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.Eligibility;
import org.eatf.callcontrol.call.Machine;
import org.eatf.callcontrol.call.Recovery;
import org.eatf.callcontrol.call.Summaries;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.routing.Router;

/**
 * The way in. {@link #route} says where an event from the wire belongs; {@link #begin} and {@link #handle} then run one
 * step of that call. The caller gives a call its events one at a time, in order. An exception leaves the call as it was.
 */
public final class CallControl {

    private CallControl() {}

    /** For {@link Event.Received} and {@link Event.Unanswered}; other events are addressed to their call already. */
    public static Routing route(Event event, Directory directory, Context context) {
        if (event instanceof Event.Received received) {
            return Router.route(received.message(), directory, context);
        }
        if (event instanceof Event.Unanswered unanswered) {
            return Router.route(unanswered.asResponse(), directory, context);
        }
        throw new IllegalArgumentException("Only an event from the wire can be routed, not "
                + event.getClass().getSimpleName());
    }

    /** The first step of a call, for an INVITE that was routed to {@link Routing.NewCall}. */
    public static Step begin(UUID callId, SipMessage invite, Directory directory, Context context) {
        return Machine.begin(callId, invite, directory, context);
    }

    public static Step handle(Call call, Event event, Context context) {
        return Machine.step(call, event, context);
    }

    /** A stored call as its new owner starts with it: dormant until a message of its own, or {@link Event.OwnerGone}. */
    public static Call inherit(Call stored) {
        return Recovery.inherit(stored);
    }

    /** What a recorder needs to tie the call's messages to it, if it has not seen the call begin. */
    public static List<Fact.LegOpened> legs(Call call) {
        return Summaries.legs(call);
    }

    public static Listing listing(Call call, CallSettings settings) {
        return Eligibility.listing(call, settings);
    }

    public static CallSummary summary(Call call) {
        return Summaries.of(call);
    }
}
