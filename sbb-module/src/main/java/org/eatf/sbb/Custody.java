package org.eatf.sbb;

import java.io.IOException;
import java.util.UUID;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sbb.internal.Incoming;
import org.eatf.sbb.internal.Lookup;
import org.eatf.sbb.internal.SteadyClock;
import org.jspecify.annotations.Nullable;

/** Where calls are kept beyond this process, and who else may own them. Called on the event thread; it must not block. */
public interface Custody {

    /** Calls live in memory alone. */
    Custody NONE = new Custody() {};

    /** The clock by which this custody keeps time, and so must the service. */
    default SteadyClock clock() {
        return SteadyClock.system();
    }

    /** Called once, before the first event and before SIP is listened for. It may block, and may use the host at once. */
    default void open(CallHost host) throws IOException {}

    /** @deprecated Override {@link #open(CallHost)}. The service still calls this, which passes the call on. */
    @Deprecated
    default void open(Desk desk) throws IOException {
        open((CallHost) desk);
    }

    /**
     * Takes the result of a step, and runs {@code send} once it is safe. Those of all calls run in the order of their steps.
     *
     * <p>After a step of the time of day it is given every call again, with nothing to send.
     *
     * @param call null, like the listing, once nothing of the call is left
     * @param changed false if nothing happened that a successor would need to know
     */
    default void keep(UUID callId, @Nullable Call call, @Nullable Listing listing, boolean changed, Runnable send) {
        send.run();
    }

    /** Whether a message must wait for what other nodes know. If so, it comes back by {@link CallHost#resume}. */
    default boolean defers(Incoming incoming, Lookup lookup) {
        return false;
    }

    /** The same for any other event of one of this node's calls, which comes back by {@link CallHost#tell}. */
    default boolean defers(UUID callId, Event event) {
        return false;
    }

    /**
     * Whether another node is to handle this listed call. If its owner has gone, this node may adopt it here and now.
     *
     * @param forwarded whether another node has sent the event here, in the belief that this one is the owner
     */
    default boolean isElsewhere(UUID callId, boolean forwarded) {
        return false;
    }

    /** The latest state of a call that another node serves; null if there is none. */
    default @Nullable Call replicaOf(UUID callId) {
        return null;
    }

    /** Sends an event to the node that {@link #isElsewhere} meant. */
    default void forward(UUID callId, Event event) {}

    /** The service is stopping: sends now whatever {@link #keep} has held back. */
    default void flush() {}

    /** If the response's request came through another node, sends it back that way and returns true. */
    default boolean sendsBack(SipMessage response) {
        return false;
    }
}
