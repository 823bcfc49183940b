package org.eatf.sip.text;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.MessageChecks;
import org.jspecify.annotations.Nullable;

/** @deprecated Use {@link SipMessage}, of which this is a view. */
@Deprecated
public final class SipText {
    private final SipMessage message;

    private SipText(SipMessage message) {
        this.message = message;
    }

    /** Null if the text is not SIP. */
    public static @Nullable SipText parse(String bytes) {
        SipMessage message = SipMessage.read(bytes);
        return message.isSip() ? of(message) : null;
    }

    public static SipText of(SipMessage message) {
        return new SipText(message);
    }

    public SipMessage message() {
        return message;
    }

    public String text() {
        return message.wireText();
    }

    public boolean isRequest() {
        return message.isRequest();
    }

    public String method() {
        return message.method();
    }

    public boolean is(String method) {
        return message.is(method);
    }

    public String requestUri() {
        return message.requestUri();
    }

    public int status() {
        return message.status();
    }

    public boolean isSuccess() {
        return message.isSuccess();
    }

    public Via via() {
        return Via.of(message);
    }

    public String callId() {
        return message.callId();
    }

    public String fromTag() {
        return message.fromTag();
    }

    public String toTag() {
        return message.toTag();
    }

    public long sequence() {
        return message.cseq();
    }

    public int headerCount() {
        return message.fieldCount();
    }

    public @Nullable Refusal defect() {
        return MessageChecks.defect(message, via());
    }

    public boolean isAnswerable() {
        return MessageChecks.isAnswerable(message);
    }
}
