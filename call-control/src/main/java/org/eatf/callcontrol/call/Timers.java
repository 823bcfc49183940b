package org.eatf.callcontrol.call;

import java.time.Instant;
import org.eatf.callcontrol.internal.anchoring.Forks;
import org.eatf.callcontrol.internal.anchoring.Probes;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.transfer.EarlyTransfers;
import org.eatf.callcontrol.internal.transfer.Hangups;
import org.eatf.callcontrol.internal.transfer.Restoring;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.jspecify.annotations.Nullable;

/** All the timers of a call. The call is woken for the earliest. */
final class Timers {
    private Timers() {}

    static void tick(CallTurn turn) {
        Responses.tick(turn);
        for (Dialog dialog : turn.dialogs.all()) {
            if (Acknowledgements.timesOut(turn, dialog)) {
                Hangups.ackTimedOut(turn, dialog);
            }
            if (Provisionals.timesOut(turn, dialog)) {
                EarlyTransfers.prackTimedOut(turn, dialog);
            }
        }
        Forks.tick(turn);
        if (turn.isDue(EarlyTransfers.sourceDeadline(turn.call))) {
            EarlyTransfers.sourceExpired(turn);
        }
        if (turn.isDue(turn.call.access().deadline())) {
            Transfers.timerExpired(turn);
        }
        Probes.tick(turn);
        Restoring.tick(turn);
    }

    /** A call that has not ended always has one: the ring limit or the next probe. */
    static @Nullable Instant next(CallTurn turn) {
        CallState call = turn.call;
        RemoteLeg.Setup setup = call.remoteLeg.setup();
        Instant next = Timeouts.earlier(setup == null ? null : setup.deadline(), turn.dialogs.nextDeadline());
        if (!call.isEnded()) {
            next = Timeouts.earlier(next, EarlyTransfers.sourceDeadline(call));
            next = Timeouts.earlier(next, call.access().deadline());
            next = Timeouts.earlier(next, Probes.deadline(call));
            next = Timeouts.earlier(next, Restoring.deadline(turn));
        }
        return next;
    }
}
