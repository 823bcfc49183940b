package org.eatf.callcontrol.internal.anchoring;

import java.time.Instant;
import java.util.Arrays;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Methods;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.dialog.Timeouts;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Liveness;
import org.eatf.callcontrol.internal.transfer.Hangups;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Finds calls that one end has forgotten, with in-dialog OPTIONS. A doubt alone never ends a call. */
public final class Probes {
    public static final int MISSES_TO_RELEASE = 3;

    private Probes() {}

    public static void redialled(CallTurn turn) {
        CallState call = turn.call;
        call.presence.redialled();
        boolean onSource = call.access().sourceServes() || call.access() instanceof Access.TargetReleased;
        if (call.isAnswered() && onSource && call.presence.takeRedialProbe(turn.now)) {
            check(turn, turn.dialogs.source(), "the device has dialled again");
        }
    }

    /** Asks once whether the dialog exists. Only a 481 has a consequence. */
    public static void check(CallTurn turn, Dialog dialog, String why) {
        if (dialog.isConfirmed() && !isAsked(turn, dialog, Exchange.Purpose.CHECK)) {
            turn.decide(DecisionKind.PROBED, "OPTIONS on the " + dialog.name() + ": " + why);
            Sending.request(turn, dialog, "OPTIONS", Contents.NONE, Exchange.Purpose.CHECK);
        }
    }

    /** The same, after another request has had a 481. */
    public static void checkAfterDenial(CallTurn turn, Dialog dialog) {
        check(turn, dialog, "after a 481 on the " + dialog.name());
    }

    /** When the call is next probed; null before the answer. */
    public static @Nullable Instant deadline(CallState call) {
        return Timeouts.earlier(call.presence.probeAt(), call.dialogs.sessionExpiresAt());
    }

    public static void tick(CallTurn turn) {
        CallState call = turn.call;
        if (call.isEnded() || !turn.isDue(deadline(call))) {
            return;
        }
        boolean lapsed = turn.isDue(turn.dialogs.sessionExpiresAt());
        if (lapsed) {
            turn.dialogs.sessionLapsed();
        }
        if (call.isAnswered()) {
            probe(turn, lapsed ? "the session interval has lapsed" : "the call has been silent");
        }
    }

    /** Takes the final response to a probe, and says whether it shows that the dialog can still be reached. */
    public static boolean responded(
            CallTurn turn, Exchange.Purpose purpose, Dialog dialog, SipMessage response, boolean heard) {
        int status = response.status();
        if (!dialog.isOpen()) {
            return false;
        }
        if (purpose == Exchange.Purpose.HOP_CHECK) {
            unanswered(turn, dialog, heard);
        } else if (status == 481) {
            denied(turn, dialog);
        } else if (status != 408 && status != 480 && status != 503) {
            // Any other failure may be that of a proxy which has forgotten the device.
            if (response.isSuccess() || Methods.isRefusedBy(response)) {
                Liveness.seen(turn, dialog);
            }
            Liveness.reached(turn, dialog);
            return true;
        } else if (purpose == Exchange.Purpose.PROBE && status == 408 && !heard) {
            // Silence may be the network's.
            SipMessage hopCheck = dialog.hopCheck(dialog.nextCseq(), turn.newVia());
            Sending.start(turn, dialog, hopCheck, Exchange.Purpose.HOP_CHECK, null);
        } else {
            unanswered(turn, dialog, purpose == Exchange.Purpose.PROBE && status == 408);
        }
        return false;
    }

    private static void probe(CallTurn turn, String why) {
        // Only probes that are one interval apart count towards a release.
        boolean counts = turn.isDue(turn.call.presence.probeAt())
                || turn.dialogs.all().stream().allMatch(dialog -> dialog.missedProbes() == 0);
        if (counts) {
            Liveness.putOffProbe(turn);
        }
        turn.decide(DecisionKind.PROBED, "OPTIONS on both legs: " + why);
        Dialog remote = turn.dialogs.remote();
        for (Dialog dialog : Arrays.asList(remote, turn.call.peerOf(remote))) {
            if (dialog != null && dialog.isConfirmed() && !isAsked(turn, dialog, Exchange.Purpose.PROBE)) {
                Exchange.Purpose purpose = counts ? Exchange.Purpose.PROBE : Exchange.Purpose.CHECK;
                Sending.request(turn, dialog, "OPTIONS", Contents.NONE, purpose);
            }
        }
    }

    private static void denied(CallTurn turn, Dialog dialog) {
        // The MSC's BYE with cause 31 may be on its way, and the UE's return with it.
        boolean mayBeLeaving = dialog.leg == Leg.TARGET && turn.call.access() instanceof Access.Completed;
        if (!dialog.mayBeUnknownToPeer() && !mayBeLeaving) {
            Hangups.denied(turn, dialog, "a probe of the " + dialog.name() + " got 481");
        }
    }

    private static void unanswered(CallTurn turn, Dialog dialog, boolean counts) {
        if (counts) {
            dialog.probeMissed();
        }
        turn.decide(
                DecisionKind.PROBE_UNANSWERED,
                "the " + dialog.name() + " did not answer a probe"
                        + (counts
                                ? ", " + dialog.missedProbes() + " of " + MISSES_TO_RELEASE
                                : ", which does not count towards a release"));
        if (dialog.missedProbes() >= MISSES_TO_RELEASE) {
            Hangups.silent(turn, dialog, "three probes of the " + dialog.name() + " went unanswered");
        }
    }

    private static boolean isAsked(CallTurn turn, Dialog dialog, Exchange.Purpose purpose) {
        return turn.exchanges.any(exchange -> exchange.purpose() == purpose && exchange.wentTo(dialog));
    }
}
