package org.eatf.sip.wire;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;

/**
 * One message as it was on the wire. The Call-ID and the tags are empty where the message has none.
 *
 * @param text the exact bytes, one char for each
 */
public record WireMessage(
        boolean inbound,
        Transport transport,
        InetSocketAddress local,
        InetSocketAddress peer,
        String callId,
        String fromTag,
        String toTag,
        String text) {

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
