package org.eatf.sip.wire;

/** Told on the loop, but never from within a send, when a message may not have arrived. */
public interface Delivery {

    /** The message did not leave. */
    void failed(String cause);

    /** The connection that took the message has closed. */
    default void connectionClosed() {}
}
