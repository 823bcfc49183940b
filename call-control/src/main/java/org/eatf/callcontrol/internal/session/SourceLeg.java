package org.eatf.callcontrol.internal.session;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.util.Objects;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What the EATF still owes the UE, or keeps from it, beyond its dialogs. */
public final class SourceLeg implements Serializable {
    private static final long serialVersionUID = 1;

    /** The PSAP's answer during a transfer. The UE gets it if the transfer fails before the deadline. */
    public record HeldAnswer(SipMessage response, Instant deadline) implements Serializable {}

    /** The To tag of the first dialog towards the UE, and of the EATF's own responses to its INVITE. */
    public final String tag;

    @Nullable
    SipMessage invite;

    @Nullable
    HeldAnswer heldAnswer;

    boolean ringingWithheld;

    @Nullable
    SipMessage release;

    SourceLeg(String tag) {
        this.tag = tag;
    }

    SourceLeg(SourceLeg other) {
        tag = other.tag;
        invite = other.invite;
        heldAnswer = other.heldAnswer;
        ringingWithheld = other.ringingWithheld;
        release = other.release;
    }

    /** The UE's initial INVITE, until its final response. */
    public @Nullable SipMessage invite() {
        return invite;
    }

    public boolean awaitsAnswer() {
        return invite != null;
    }

    /** Returns the INVITE for its final response, which the caller sends. */
    public SipMessage takeInvite() {
        SipMessage pending = requireNonNull(invite);
        invite = null;
        return pending;
    }

    public @Nullable HeldAnswer heldAnswer() {
        return heldAnswer;
    }

    public void holdAnswer(SipMessage response, Instant deadline) {
        heldAnswer = new HeldAnswer(response, deadline);
    }

    public void dropHeldAnswer() {
        heldAnswer = null;
    }

    /** The PSAP's 180 goes to an MSC, so a UE that comes back has yet to hear of it. */
    public void withholdRinging() {
        ringingWithheld = true;
    }

    /** Whether a 180 was withheld, which the caller now makes up for. */
    public boolean takeWithheldRinging() {
        boolean withheld = ringingWithheld;
        ringingWithheld = false;
        return withheld;
    }

    /** The content of the BYE or CANCEL that ended the leg. The PSAP gets it if no transfer saves the call. */
    public SipMessage release() {
        return Objects.requireNonNullElse(release, Contents.NONE);
    }

    public void releasedBy(SipMessage request) {
        release = request;
    }
}
