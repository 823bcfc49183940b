package org.eatf.slee.resource;

import java.io.IOException;
import java.util.concurrent.Executor;

/** Connects SBBs to something outside the SLEE. */
public interface ResourceAdaptor {

    /** The name that an SBB's {@code resource-adaptor-type-ref} asks for. */
    ComponentName type();

    /** What an SBB finds under its {@code resource-adaptor-object-name}. It is asked for after {@link #activate}. */
    Object sbbInterface();

    /** Called before {@link #activate}, for an adaptor whose own state is confined to the event thread. Tasks queue with events. */
    default void useEventThread(Executor eventThread) {}

    /**
     * Opens the resource. Events may be fired from now on.
     *
     * @throws IOException with a message that an operator can act on; nothing may be left open
     */
    void activate(SleeEndpoint endpoint) throws IOException;

    /** Closes the resource and ends its threads. Event delivery has stopped by then. */
    void deactivate();
}
