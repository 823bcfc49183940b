package org.eatf.sbb;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executor;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sbb.internal.CallClock;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.SteadyClock;
import org.jspecify.annotations.Nullable;

/** What {@link Custody} may do to the service. Event thread only, which {@link #execute} reaches from any other. */
public interface CallHost extends Executor {

    /** Makes a stored call this node's, and takes its times for times of day. Returns its listing. */
    Listing adopt(Call call);

    /** The same for a call whose clock is known. */
    default Listing adopt(Call call, CallClock clock) {
        return adopt(call);
    }

    /** The clock of one of this node's calls, which is to be stored with it. */
    default CallClock clockOf(UUID callId) {
        return CallClock.setBy(SteadyClock.system());
    }

    /** Lets go of one of this node's calls without a message or a fact. It is no longer listed. */
    void surrender(UUID callId);

    /** Lists a call of another node, with its start by the steady clock; null takes it off the list. */
    void list(UUID callId, @Nullable Listing listing);

    /** The listings that have this key. */
    default List<Listing> find(String key) {
        return List.of();
    }

    /** Gives an event to a call, if it is this node's. */
    void tell(UUID callId, Event event);

    /** Handles a message that another node received. */
    void receive(SipMessage message);

    /** Routes anew a message that the custody has deferred. */
    default void resume(Incoming incoming) {
        receive(incoming.message());
    }

    /** Sends a response that another node wrote, to a request that this node received. */
    void respond(SipMessage response);
}
