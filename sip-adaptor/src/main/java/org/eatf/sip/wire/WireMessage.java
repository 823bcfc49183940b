package org.eatf.sip.wire;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.eatf.callcontrol.message.SipMessage;

/**
 * One message as it was on the wire. The Call-ID and the tags are empty where the message has none.
 *
 * @param text the exact bytes, one char for each
 * @param message what they were parsed to, or written from; it is there even for what is not SIP
 */
public record WireMessage(
        boolean inbound,
        Transport transport,
        InetSocketAddress local,
        InetSocketAddress peer,
        String callId,
        String fromTag,
        String toTag,
        String text,
        SipMessage message) {

    /** Parses the text. */
    public WireMessage(
            boolean inbound,
            Transport transport,
            InetSocketAddress local,
            InetSocketAddress peer,
            String callId,
            String fromTag,
            String toTag,
            String text) {
        this(inbound, transport, local, peer, callId, fromTag, toTag, text, SipMessage.read(text));
    }

    static WireMessage of(
            boolean inbound,
            Transport transport,
            InetSocketAddress local,
            InetSocketAddress peer,
            String text,
            SipMessage message) {
        return new WireMessage(
                inbound, transport, local, peer, message.callId(), message.fromTag(), message.toTag(), text, message);
    }

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
