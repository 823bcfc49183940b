package org.eatf.sip.text;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;

/** @deprecated The adaptor makes these changes by itself. Others use {@link SipMessage#withEach}. */
@Deprecated
public final class Rewrites {
    public static final String OVER_TLS = Rewriting.OVER_TLS;

    private Rewrites() {}

    public static SipText noteSource(SipText request, String address, int port) {
        return SipText.of(Rewriting.noteSource(request.message(), address, port));
    }

    public static String branchForServer(String branch, int server) {
        return Rewriting.branchForServer(branch, server);
    }

    public static SipText restoreBranch(SipText response) {
        return SipText.of(Rewriting.restoreBranch(response.message()));
    }

    public static SipText sendFrom(SipText request, String via, String own) {
        return SipText.of(Rewriting.sendFrom(request.message(), via, own));
    }

    public static SipText answerFrom(SipText response, String own) {
        return SipText.of(Rewriting.withOwnAddress(response.message(), own));
    }
}
