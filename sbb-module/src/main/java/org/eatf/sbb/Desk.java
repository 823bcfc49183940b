package org.eatf.sbb;

import java.util.UUID;
import java.util.concurrent.Executor;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What {@link Custody} may do to the service. Event thread only, which {@link #execute} reaches from any other. */
public interface Desk extends Executor {

    /** Makes a stored call this node's. Returns its listing. */
    Listing adopt(Call call);

    /** Lets go of one of this node's calls without a message or a fact. It is no longer listed. */
    void surrender(UUID callId);

    /** Lists a call of another node; null takes it off the list. */
    void list(UUID callId, @Nullable Listing listing);

    /** Gives an event to a call, if it is this node's. */
    void tell(UUID callId, Event event);

    /** Handles a message that another node received. */
    void receive(SipMessage message);

    /** Sends a response that another node wrote, to a request that this node received. */
    void respond(SipMessage response);
}
