package org.eatf.callcontrol.call;

import java.io.Serializable;
import java.time.Instant;
import java.util.UUID;
import org.eatf.callcontrol.internal.session.CallState;

/**
 * One call, as plain data. A step changes a copy, so a call that has been handed out never changes.
 *
 * <p>It is serializable only because JAIN SLEE asks that of a CMP field. {@link CallFormat} is what stores it.
 */
public final class Call implements Serializable, Cloneable {
    private static final long serialVersionUID = 1;

    final CallState state;

    Call(CallState state) {
        this.state = state;
    }

    public UUID id() {
        return state.id;
    }

    /** When the latest message came, probes aside. */
    public Instant heardAt() {
        return state.presence.heardAt();
    }

    public boolean isAnswered() {
        return state.isAnswered();
    }

    /** Whether it was inherited from a process that may still be serving it. */
    public boolean isDormant() {
        return state.isDormant();
    }

    @Override
    protected Call clone() {
        return new Call(new CallState(state));
    }
}
