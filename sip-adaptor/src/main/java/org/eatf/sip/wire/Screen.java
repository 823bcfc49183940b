package org.eatf.sip.wire;

import java.net.InetAddress;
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

    Verdict judge(SipText request, InetAddress source);
}
