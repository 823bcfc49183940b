package org.eatf.slee.resource;

import java.time.Duration;

/** How a resource adaptor reaches the SLEE. Any thread may call, and no method waits for another. */
public interface SleeEndpoint {

    /**
     * Queues an event. Events are delivered one at a time, in the order of these calls.
     *
     * @param activity what the event belongs to, compared by identity. It needs no announcing: its activity context
     *     exists only while an event is delivered on it, or an SBB entity or a timer is attached to it.
     */
    void fireEvent(Object activity, ComponentName eventType, Object event);

    /** Ends an activity after the events that were fired on it, and detaches whatever is still attached. */
    void endActivity(Object activity);

    /**
     * Runs an adaptor's work on the calling thread. If no event is being delivered, that thread then delivers those that the
     * work has fired, which spares two threads a wake-up.
     */
    void lendThread(Runnable work);

    /** How long the oldest waiting event has waited. The queue has no bound, so admission control is the adaptor's job. */
    Duration queueDelay();
}
