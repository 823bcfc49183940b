package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.message.SipMessage;

/** Recognises the request by which a UE returns to its source leg after a cancelled handover (TS 24.237 12.5.2). */
public final class ReturnRequests {
    private static final int HANDOVER_CANCELLED = 487;

    private ReturnRequests() {}

    /** It is a re-INVITE, or before the answer an UPDATE. */
    public static boolean isReturn(CallState call, Dialog from, SipMessage request) {
        if (!hasCause(from, request) || call.isEnded()) {
            return false;
        }
        if (request.is("UPDATE")) {
            // Its ACK may have overtaken it.
            return mayTakeForUnanswered(call) || (from.isOpen() && !call.isSuspended(from));
        }
        boolean transferBegun = call.dialogs.rewritesSdp() || !call.access.sourceServes();
        return transferBegun && from.isConfirmed() && request.is("INVITE");
    }

    public static boolean isByUpdate(Exchange exchange) {
        return exchange.purpose() == Exchange.Purpose.RETURN
                && exchange.in() != null
                && exchange.in().request().is("UPDATE");
    }

    static boolean hasCause(Dialog from, SipMessage request) {
        return from.leg == Leg.SOURCE && request.hasReason("SIP", HANDOVER_CANCELLED);
    }

    private static boolean mayTakeForUnanswered(CallState call) {
        return call.sourceLeg.awaitsAnswer()
                || (call.isAnswered()
                        && call.dialogs.source().isOpen()
                        && call.dialogs.source().mayBeUnknownToPeer());
    }
}
