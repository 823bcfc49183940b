package org.eatf.callcontrol.internal.session;

import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;

/** Notes the signs that an end still has the call. They put its probes off. */
public final class Liveness {
    private Liveness() {}

    /** The dialog's peer has shown that it still has the call. */
    public static void heardFrom(CallTurn turn, Dialog dialog) {
        seen(turn, dialog);
        reached(turn, dialog);
    }

    /** As {@link #heardFrom}, but the next probe is not put off: the other side may be silent all the while. */
    public static void seen(CallTurn turn, Dialog dialog) {
        dialog.peerSeen();
        if (dialog.leg == Leg.SOURCE) {
            turn.call.presence.deviceSeen(turn.now);
        }
    }

    /** The peer has answered, or a proxy has for it. */
    public static void reached(CallTurn turn, Dialog dialog) {
        dialog.probeAnswered();
        // One side's chatter must not put off the next probe of a side that has missed one.
        boolean suspect = turn.dialogs.all().stream().anyMatch(other -> other.isOpen() && other.missedProbes() > 0)
                || turn.exchanges.any(exchange -> exchange.purpose() == Exchange.Purpose.PROBE);
        if (turn.call.isAnswered() && !suspect) {
            putOffProbe(turn);
        }
    }

    public static void putOffProbe(CallTurn turn) {
        turn.call.presence.putOffProbe(turn.now.plus(turn.settings.probeInterval()));
    }
}
