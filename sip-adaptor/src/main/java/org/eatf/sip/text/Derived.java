package org.eatf.sip.text;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.OwnMessages;

/** @deprecated The adaptor writes these messages by itself. Others build them with {@link SipMessage}. */
@Deprecated
public final class Derived {

    private Derived() {}

    public static SipText trying(SipText invite) {
        return SipText.of(OwnMessages.trying(invite.message()));
    }

    public static SipText refusal(SipText request, Refusal refusal) {
        return SipText.of(OwnMessages.refusal(request.message(), refusal));
    }

    public static boolean acknowledges(SipText ack, Refusal refusal) {
        return OwnMessages.acknowledges(ack.message(), refusal);
    }

    public static SipText ack(SipText invite, SipText failure) {
        return SipText.of(OwnMessages.ack(invite.message(), failure.message()));
    }

    public static SipText cancel(SipText invite) {
        return SipText.of(OwnMessages.cancel(invite.message()));
    }
}
