package org.eatf.callcontrol.internal.anchoring;

import java.util.Set;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.media.Crossings;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Forwarding;
import org.eatf.callcontrol.internal.session.ReturnRequests;
import org.eatf.callcontrol.internal.session.StandIns;
import org.eatf.callcontrol.internal.transfer.Hangups;
import org.eatf.callcontrol.internal.transfer.Restoring;
import org.eatf.callcontrol.message.SipMessage;

/** Takes the responses to a relayed request back to its sender, unless they would end a call that can be kept. */
public final class RelayedResponses {
    /** Those on which a user agent may hang up (RFC 5057 5.1), less those that only refuse a method or an event. */
    private static final Set<Integer> NOBODY_THERE = Set.of(404, 408, 410, 416, 480, 481, 482, 483, 484, 485, 502, 604);

    private RelayedResponses() {}

    public static void provisional(CallTurn turn, Exchange exchange, Dialog from, SipMessage response) {
        Exchange.End in = exchange.in();
        if (in == null) {
            Provisionals.absorb(turn, from, response);
        } else {
            Crossings.provisional(turn, from, response, turn.dialogs.get(in.dialog()), in.request());
        }
    }

    public static void completed(CallTurn turn, Exchange exchange, Dialog from, SipMessage response) {
        boolean gone = response.status() == 408 || response.status() == 481;
        boolean unsettled = isUnsettled(turn.call.access(), from, response);
        Exchange.End in = exchange.in();
        if (in != null) {
            Dialog to = turn.dialogs.get(in.dialog());
            if (unsettled || (ReturnRequests.isByUpdate(exchange) && !response.isSuccess())) {
                Responding.respond(turn, to, in.request(), StandIns.response(turn, to, in.request()));
            } else {
                Forwarding.response(turn, from, response, to, in.request());
            }
            Restoring.relayed(turn, from, response);
        }
        if (gone && from.isOpen() && !unsettled && !response.is("PRACK")) {
            peerGone(turn, from, response.status());
        }
    }

    /**
     * Whether a failure that says "nobody is here" settles nothing. The request may have overtaken its dialog. Or it went to
     * an MSC whose leaving would not end the call, or from an MSC to a fork, of which another may answer.
     */
    private static boolean isUnsettled(Access state, Dialog from, SipMessage response) {
        boolean dispensable = from.leg == Leg.TARGET
                ? !(state instanceof Access.OnTarget)
                : from.leg == Leg.REMOTE && from.isEarly() && state.outlivesSource();
        return (response.status() == 481 && from.mayHaveOvertaken(response.cseq()))
                || (dispensable && NOBODY_THERE.contains(response.status()));
    }

    /** But for a source leg that is no longer needed, the sender decides what it means, and the EATF only makes sure. */
    private static void peerGone(CallTurn turn, Dialog from, int status) {
        String reason = status + " on the " + from.name();
        boolean dispensable = Hangups.isDispensable(turn.call, from);
        if (dispensable && status == 481) {
            Hangups.denied(turn, from, reason);
        } else if (dispensable) {
            Hangups.silent(turn, from, reason);
        } else if (status == 481) {
            Probes.checkAfterDenial(turn, from);
        }
    }
}
