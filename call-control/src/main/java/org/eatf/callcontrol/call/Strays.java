package org.eatf.callcontrol.call;

import java.util.List;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.message.SipMessage;

/** A 2xx to an INVITE that the EATF no longer knows. Its sender repeats it, and keeps its call, until it is told. */
public final class Strays {

    /** Above any PRACK or UPDATE that the forgotten dialog may have seen; a gap is allowed (RFC 3261 12.2.2). */
    private static final long BYE_CSEQ = 1_000_000;

    private Strays() {}

    /** The ACK, and a BYE too if the response may have created a dialog. */
    public static List<SipMessage> release(SipMessage response, RandomGenerator random) {
        Dialog dialog = Dialog.calling(Dialog.NONE, response);
        long hops = Frames.hopsLeft(Contents.NONE);
        SipMessage ack = dialog.request("ACK", response.cseq(), Identifiers.via(random), hops);
        return response.cseq() == Frames.FIRST_CSEQ
                ? List.of(ack, dialog.request("BYE", BYE_CSEQ, Identifiers.via(random), hops))
                : List.of(ack);
    }
}
