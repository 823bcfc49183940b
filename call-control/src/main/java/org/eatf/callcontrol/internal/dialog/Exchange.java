package org.eatf.callcontrol.internal.dialog;

import java.io.Serializable;
import java.time.Instant;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * A request without its final response: one that the EATF received, one that it sent, or one relayed as the other.
 *
 * @param in null if the request is the EATF's own, or its sender has been answered already
 * @param out null while a received request is held back
 * @param proceeding whether its INVITE has had a provisional response beyond 100, which shows that the peer is there
 */
public record Exchange(
        Purpose purpose, @Nullable End in, @Nullable End out, Instant deadline, boolean cancelled, boolean proceeding)
        implements Serializable {
    /** Which rule takes the response. The names are stored. */
    public enum Purpose {
        RELAY,
        /** The UE's re-INVITE or UPDATE after a cancelled handover. */
        RETURN,
        /** The MSC's media, offered to the PSAP. */
        TRANSFER,
        /** As {@link #TRANSFER}, after the MSC has given up. */
        ABANDONED_TRANSFER,
        /** An offer that brings the two sides' media together again. */
        RESTORE,
        /** Is the dialog of a silent call still there? */
        PROBE,
        /** Is the dialog still there, now that its device has dialled again or has denied it? */
        CHECK,
        /** Does the next hop of an unanswered probe answer anything? */
        HOP_CHECK,
        /** A request whose response changes nothing. */
        NOTICE
    }

    /** A request in one dialog. */
    public record End(int dialog, SipMessage request) implements Serializable {}

    Exchange(Purpose purpose, @Nullable End in, @Nullable End out, Instant deadline) {
        this(purpose, in, out, deadline, false, false);
    }

    public boolean cameFrom(Dialog dialog) {
        return in != null && in.dialog == dialog.id;
    }

    public boolean wentTo(Dialog dialog) {
        return out != null && out.dialog == dialog.id;
    }

    public boolean isHeld() {
        return out == null;
    }

    Exchange withoutSender() {
        return new Exchange(purpose, null, out, deadline, cancelled, proceeding);
    }

    Exchange with(Purpose other) {
        return new Exchange(other, in, out, deadline, cancelled, proceeding);
    }

    Exchange asCancelled(Instant newDeadline) {
        return new Exchange(purpose, in, out, newDeadline, true, proceeding);
    }

    Exchange asProceeding() {
        return new Exchange(purpose, in, out, deadline, cancelled, true);
    }
}
