package org.eatf.ejb.internal.monitoring;

import java.time.Instant;
import java.util.UUID;
import org.eatf.persistence.shipping.Note;
import org.eatf.sip.wire.WireMessage;
import org.jspecify.annotations.Nullable;

/** Is shown each SIP message and what the recorder knows of its call. It is called on the call's path, and must not wait. */
public interface SipMirror {
    SipMirror NONE = new SipMirror() {};

    /** A message whose call is known, or that has none. */
    default void message(Instant at, WireMessage wire, @Nullable UUID callId) {}

    /** A message whose leg may yet be announced. Failing that it belongs to {@code callId}, a call that has ended. */
    default void untied(Instant at, WireMessage wire, @Nullable UUID callId, Note.Untied note) {}

    default void tie(Note.Tie leg) {}

    /** What was refused for overload or came from an untrusted peer, and its refusal. */
    default void refused(Instant at, WireMessage wire) {}
}
