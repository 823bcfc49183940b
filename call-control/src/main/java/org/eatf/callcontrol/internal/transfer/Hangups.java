package org.eatf.callcontrol.internal.transfer;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Byes;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.release.BearerLoss;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** What the end of one leg means for the others (TS 24.237 12.5.2.1). */
public final class Hangups {
    private static final Set<String> PROTOCOLS = Set.of("SIP", "Q.850", "RELEASE_CAUSE", "FAILURE_CAUSE");
    private static final int NORMAL_UNSPECIFIED = 31;

    private Hangups() {}

    public static void bye(CallTurn turn, Dialog dialog, SipMessage bye) {
        Byes.received(turn, dialog, bye);
        if (dialog.leg == Leg.TARGET) {
            Transfers.ackOvertaken(turn, dialog);
        }
        if (dialog.isOpen()) {
            switch (dialog.leg) {
                case SOURCE -> fromSource(turn, dialog, bye);
                case TARGET -> fromTarget(turn, dialog, bye);
                case REMOTE -> fromRemote(turn, dialog, bye);
            }
        }
        Acknowledgements.stopWaiting(turn, dialog);
    }

    public static void sourceCancelled(CallTurn turn, SipMessage cancel) {
        CallState call = turn.call;
        if (call.access().outlivesSource()) {
            call.sourceLeg.releasedBy(cancel);
            Closing.refuseSourceInvite(turn, Contents.status(487), call.sourceLeg.tag);
            sourceEnded(turn, "CANCEL from the UE's side");
        } else if (BearerLoss.isReportedBy(turn, cancel)) {
            BearerLoss.reported(turn, cancel, call.sourceLeg.tag);
        } else {
            new Ending(Outcome.CANCELLED, Party.UE, "CANCEL from the UE", cancel).apply(turn);
        }
    }

    /** The EATF's 2xx in this dialog has had no ACK in time. */
    public static void ackTimedOut(CallTurn turn, Dialog dialog) {
        if (Transfers.isAcceptedIn(turn, dialog)) {
            Transfers.fail(turn, 408, "the MSC never acknowledged the 200");
        } else if (dialog.isOpen()) {
            silent(turn, dialog, "a 2xx on the " + dialog.name() + " was never acknowledged");
        }
    }

    /** The dialog's peer has stopped answering, but may still hear a BYE. */
    public static void silent(CallTurn turn, Dialog dialog, String reason) {
        if (isDispensable(turn.call, dialog)) {
            Closing.hangUp(turn, dialog, Contents.NONE);
            sourceDialogLost(turn, dialog, reason);
        } else {
            Ending.release(turn, reason);
        }
    }

    /** The dialog's peer has said that it does not exist, so it gets no BYE. */
    public static void denied(CallTurn turn, Dialog dialog, String reason) {
        if (isDispensable(turn.call, dialog)) {
            Closing.close(turn, dialog);
            sourceDialogLost(turn, dialog, reason);
        } else {
            Ending.release(turn, reason, dialog);
        }
    }

    /** Whether it is of a source leg that the call can do without. */
    public static boolean isDispensable(CallState call, Dialog dialog) {
        return dialog.leg == Leg.SOURCE && call.access().outlivesSource();
    }

    /** One fork has ended before any answer. Others may still answer, and a transfer that needed it waits for them. */
    public static void forkEnded(CallTurn turn, Dialog remote) {
        if (remote.id == turn.dialogs.remoteId() && turn.call.access().isSwitching()) {
            TransferEnds.abandonOffer(turn);
            EarlyTransfers.defer(turn, "the PSAP side ended the early dialog");
        }
        Closing.closeFork(turn, remote);
    }

    private static void fromSource(CallTurn turn, Dialog dialog, SipMessage bye) {
        boolean dispensable = isDispensable(turn.call, dialog);
        if (BearerLoss.isReportedBy(turn, bye)) {
            BearerLoss.reported(turn, bye, dialog.localTag);
        } else if (dispensable && dialog.id == turn.dialogs.remote().partner()) {
            turn.call.sourceLeg.releasedBy(bye);
            Closing.refuseSourceInvite(turn, Contents.status(487), dialog.localTag);
            Closing.close(turn, dialog);
            sourceEnded(turn, "BYE from the UE's side");
        } else if (dispensable) {
            // Its fork may yet answer, for the MSC.
            Closing.close(turn, dialog);
        } else if (dialog.isEarly()) {
            fromEarlySource(turn, dialog, bye);
        } else {
            endBy(turn, dialog, Party.UE, bye);
        }
    }

    /** A caller's BYE ends one early dialog (RFC 3261 15), and the call if that was the last. */
    private static void fromEarlySource(CallTurn turn, Dialog source, SipMessage bye) {
        Dialog remote = turn.dialogs.open(source.partner());
        Closing.close(turn, source);
        if (remote != null) {
            Closing.close(turn, remote);
            Sending.request(turn, remote, "BYE", bye, Exchange.Purpose.NOTICE);
        }
        if (turn.call.remoteLeg.setup() != null && turn.dialogs.open(Leg.SOURCE).isEmpty()) {
            turn.call.remoteLeg.hungUp(turn.now);
            new Ending(Outcome.CANCELLED, Party.UE, "BYE from the UE before the answer", bye).apply(turn);
        }
    }

    private static void fromTarget(CallTurn turn, Dialog target, SipMessage bye) {
        CallState call = turn.call;
        if (target.isEarly()) {
            Transfers.cancelled(turn, "BYE from the MSC before the answer");
        } else if (call.access() instanceof Access.Completed && bye.hasReason("Q.850", NORMAL_UNSPECIFIED)) {
            Closing.close(turn, target);
            turn.decide(
                    DecisionKind.HANDOVER_CANCELLED,
                    "BYE with cause 31 from the MSC; the UE may return until the release timer expires");
            call.move(Access::targetLeft);
            if (call.sourceLeg.awaitsAnswer()) {
                // A UE cannot send a re-INVITE in a dialog that was never answered.
                call.move(Access::ueReturned);
                turn.decide(
                        DecisionKind.RETURNED, "the UE still waits for its answer: the call is back on the source leg");
                Transfers.resumeSource(turn);
            }
        } else {
            endBy(turn, target, Party.MSC, bye);
        }
    }

    private static void fromRemote(CallTurn turn, Dialog remote, SipMessage bye) {
        if (remote.isEarly()
                && (remote.id != turn.dialogs.remoteId() || turn.call.access().sourceServes())) {
            forkEnded(turn, remote);
        } else {
            endBy(turn, remote, Party.PSAP, bye);
        }
    }

    private static void endBy(CallTurn turn, Dialog dialog, Party party, SipMessage bye) {
        Outcome outcome = turn.call.isAnswered() ? Outcome.COMPLETED : Outcome.REJECTED;
        new Ending(outcome, party, "BYE from the " + party + cause(bye), bye, dialog).apply(turn);
    }

    private static void sourceDialogLost(CallTurn turn, Dialog dialog, String reason) {
        if (dialog.id == turn.dialogs.remote().partner()) {
            Closing.releaseSource(turn);
            sourceEnded(turn, reason);
        }
    }

    private static void sourceEnded(CallTurn turn, String reason) {
        turn.decide(DecisionKind.SOURCE_LEG_ENDED, reason + " ends the source leg only");
        turn.call.move(Access::sourceEnded);
    }

    /** The numeric causes only: the text of a Reason is the sender's, and may be personal. */
    private static String cause(SipMessage bye) {
        StringBuilder causes = new StringBuilder();
        for (String reason : bye.items("reason")) {
            String protocol = HeaderText.head(reason).toUpperCase(Locale.ROOT);
            long cause = HeaderText.number(Objects.requireNonNullElse(HeaderText.parameter(reason, "cause"), ""));
            if (cause >= 0 && causes.length() < 100 && PROTOCOLS.contains(protocol)) {
                causes.append(", ").append(protocol).append(" cause ").append(cause);
            }
        }
        return causes.toString();
    }
}
