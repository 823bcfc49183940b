package org.eatf.sip.wire;

import java.net.InetAddress;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.SipText;

/** Judges a well-formed request from a trusted peer, before it is recorded or has a transaction. */
@FunctionalInterface
public interface Screen {

    enum Verdict {
        PASS,
        /** A new call for which there is no room. */
        SHED,
        /** A repeat of an INVITE that was shed. */
        SHED_AGAIN,
        ACK_OF_SHED,
        FORBIDDEN_TRANSFER
    }

    default Verdict judge(SipMessage request, InetAddress source) {
        return judge(SipText.of(request), source);
    }

    /** @deprecated Use {@link #judge(SipMessage, InetAddress)}. */
    @Deprecated
    Verdict judge(SipText request, InetAddress source);
}
