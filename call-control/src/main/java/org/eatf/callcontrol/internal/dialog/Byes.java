package org.eatf.callcontrol.internal.dialog;

import org.eatf.callcontrol.message.SipMessage;

/** The EATF's BYE, which has to wait until its 2xx has been acknowledged (RFC 3261 15). */
public final class Byes {
    private Byes() {}

    /** A dialog that is not confirmed gets none. */
    public static void prepare(Dialog dialog, SipMessage content) {
        if (dialog.isConfirmed()) {
            dialog.heldBye = content;
        }
    }

    public static void sendIfAllowed(Turn turn, Dialog dialog) {
        SipMessage content = dialog.heldBye;
        if (content != null && !dialog.awaitsAck()) {
            dialog.heldBye = null;
            Sending.request(turn, dialog, "BYE", content, Exchange.Purpose.NOTICE);
        }
    }

    /** Answers the peer's BYE, which makes the EATF's own needless. */
    public static void received(Turn turn, Dialog dialog, SipMessage bye) {
        turn.send(bye.response(200, ""));
        dialog.heldBye = null;
    }
}
