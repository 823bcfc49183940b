package org.eatf.sip.wire;

/**
 * Sees every SIP message exchanged with a trusted peer, repeats and malformed ones included: before it is handled, or
 * before it leaves. It is called on the adaptor's one network thread, so it must not block.
 */
@FunctionalInterface
public interface WireTap {

    void saw(WireMessage message);

    /**
     * A new call that was refused for overload, and its 503. They come here instead of to {@link #saw}, so that a storm
     * need not be recorded whole. Repeats of them, and the ACK, are not shown at all.
     */
    default void sawShed(WireMessage invite, WireMessage refusal) {}

    /** What is not SIP, what comes from an untrusted peer, and the 403 for it. None of it belongs to a call. */
    default void sawDiscarded(WireMessage message) {}
}
