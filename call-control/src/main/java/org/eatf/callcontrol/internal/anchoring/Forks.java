package org.eatf.callcontrol.internal.anchoring;

import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.internal.dialog.Acknowledgements;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Dialogs;
import org.eatf.callcontrol.internal.dialog.Exchanges;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Provisionals;
import org.eatf.callcontrol.internal.media.Crossings;
import org.eatf.callcontrol.internal.release.Closing;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.Access;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Liveness;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.SourceResponses;
import org.eatf.callcontrol.internal.session.TransferEnds;
import org.eatf.callcontrol.internal.transfer.EarlyTransfers;
import org.eatf.callcontrol.internal.transfer.Hangups;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.jspecify.annotations.Nullable;

/** The responses to the initial INVITE. Each fork on the remote leg has a dialog of its own towards the UE. */
public final class Forks {
    /** A bound on a call's state. Further forks are not relayed until they answer. */
    private static final int MAX_DIALOGS = 64;

    private Forks() {}

    /** Takes a response; {@code heard} is false if it stands in for one that never came. */
    public static void response(CallTurn turn, RemoteLeg.Setup setup, SipMessage response, boolean heard) {
        if (heard && response.status() >= 200 && setup.stage() != RemoteLeg.Stage.ANSWERED) {
            turn.cause(new Effect.Conclude(response));
        }
        if (response.status() < 200) {
            provisional(turn, setup, response);
        } else if (response.isSuccess()) {
            success(turn, setup, response);
        } else if (setup.stage() == RemoteLeg.Stage.RINGING && turn.call.remoteLeg.isRefusalOfCopy(response)) {
            turn.call.remoteLeg.copyRefused(turn.now);
            turn.decide(
                    DecisionKind.RECOVERED,
                    "482: the PSAP side has the old owner's INVITE; the ring limit is now 32 s");
        } else if (setup.stage() != RemoteLeg.Stage.ANSWERED) {
            failure(turn, response, heard);
        }
    }

    /** Keeps what a successor needs to go on with the initial INVITE. Even a 100 tells of it. */
    public static void noteTransaction(CallTurn turn, SipMessage response, @Nullable InviteTransaction transaction) {
        RemoteLeg.Setup setup = turn.call.remoteLeg.setup();
        if (transaction != null
                && setup != null
                && !turn.call.isAnswered()
                && Exchanges.answers(response, setup.invite())) {
            if (!transaction.equals(turn.call.remoteLeg.transaction())) {
                turn.cause(new Effect.Store());
            }
            turn.call.remoteLeg.proceedsIn(transaction);
        }
    }

    public static void tick(CallTurn turn) {
        RemoteLeg.Setup setup = turn.call.remoteLeg.setup();
        if (setup != null && turn.isDue(setup.deadline())) {
            switch (setup.stage()) {
                case RINGING -> Ending.release(turn, "nobody answered within the ring limit");
                case HUNG_UP -> Ending.cancelSetup(turn, Contents.NONE);
                case CANCELLED, ANSWERED -> turn.call.remoteLeg.setupOver();
            }
        }
    }

    private static void provisional(CallTurn turn, RemoteLeg.Setup setup, SipMessage response) {
        if (setup.stage() != RemoteLeg.Stage.RINGING
                || (turn.dialogs.all().size() >= MAX_DIALOGS && turn.dialogs.of(response) == null)) {
            return;
        }
        Dialog remote = fork(turn, setup, response);
        if (!remote.isOpen() || !Provisionals.accept(turn, remote, response)) {
            return;
        }
        remote.followProvisional(setup.invite(), response);
        if (response.status() == 180) {
            turn.call.remoteLeg.alerted();
        }
        relayProvisional(turn, remote, response);
        if (response.status() == 199) {
            Hangups.forkEnded(turn, remote);
        } else if (turn.call.access() instanceof Access.Deferred) {
            EarlyTransfers.reportProgress(turn, response);
        }
    }

    private static void relayProvisional(CallTurn turn, Dialog remote, SipMessage response) {
        Dialog source = turn.dialogs.open(remote.partner());
        SipMessage invite = turn.call.sourceLeg.invite();
        if (turn.call.access().targetServes()) {
            EarlyTransfers.provisional(turn, remote, response);
        } else if (source != null && invite != null) {
            Crossings.provisional(turn, remote, SourceResponses.announced(turn, response), source, invite);
        } else {
            Provisionals.absorb(turn, remote, response);
        }
    }

    private static void success(CallTurn turn, RemoteLeg.Setup setup, SipMessage response) {
        CallState call = turn.call;
        Dialog remote = fork(turn, setup, response);
        if (remote.hasAnswered()) {
            Acknowledgements.lateSuccess(turn, remote, response);
            return;
        }
        boolean ringing = setup.stage() == RemoteLeg.Stage.RINGING;
        boolean wins = ringing && remote.isOpen();
        remote.followAnswer(response);
        if (wins) {
            answered(turn, remote, response);
            return;
        }
        Offers.see(turn, remote, response, false);
        turn.decide(
                DecisionKind.FORK_RELEASED,
                call.isAnswered() ? "another fork had answered first" : "a 2xx crossed the end of its dialog");
        Closing.hangUp(turn, remote, Contents.NONE);
        if (call.isEnded()) {
            call.remoteLeg.setupOver();
        } else if (ringing) {
            Ending.release(turn, "the only answer came in an early dialog that had been ended");
        }
    }

    private static void answered(CallTurn turn, Dialog remote, SipMessage response) {
        CallState call = turn.call;
        boolean otherFork = remote.id != turn.dialogs.remoteId();
        turn.dialogs.chooseRemote(remote.id);
        call.remoteLeg.answered(turn.now);
        boolean expectedRefreshes = remote.expectsRefreshes();
        Offers.see(turn, remote, response, false);
        if (turn.dialogs.rewritesSdp() && expectedRefreshes && !remote.expectsRefreshes()) {
            // An UPDATE that set the timer otherwise may have been the later of the two at the PSAP.
            remote.doubtSession();
        }
        Liveness.heardFrom(turn, remote);
        turn.audit(new Fact.CallAnswered(call.id, Identities.answerer(response)));
        for (Dialog other : turn.dialogs.all()) {
            if (other.leg != Leg.TARGET && other.id != remote.id && other.id != remote.partner()) {
                Closing.close(turn, other);
            }
        }
        if (call.access().sourceServes()) {
            SourceResponses.answer(turn, response);
        } else {
            Acknowledgements.sendOwed(turn, remote);
            EarlyTransfers.answered(turn, response, otherFork);
        }
    }

    private static void failure(CallTurn turn, SipMessage response, boolean heard) {
        CallState call = turn.call;
        call.remoteLeg.setupOver();
        if (call.isEnded()) {
            return;
        }
        String reason = heard
                ? "the PSAP side answered " + response.status()
                : response.status() == 408 ? "the next hop did not answer" : "the next hop could not be reached";
        turn.beginClosingAll();
        if (call.access().targetInvite() != null) {
            TransferEnds.failed(turn, call.move(Access::transferFailed), response, TransferResult.FAILED, reason);
        }
        Dialog remote = turn.dialogs.of(response);
        Dialog source = remote == null ? null : turn.dialogs.find(remote.partner());
        Closing.refuseSourceInvite(turn, response, source == null ? call.sourceLeg.tag : source.localTag);
        new Ending(heard ? Outcome.REJECTED : Outcome.FAILED, heard ? Party.PSAP : Party.EATF, reason, Contents.NONE)
                .apply(turn);
    }

    /** The fork that the response belongs to, which is created if it is new. */
    private static Dialog fork(CallTurn turn, RemoteLeg.Setup setup, SipMessage response) {
        Dialogs dialogs = turn.dialogs;
        Dialog known = dialogs.of(response);
        if (known != null) {
            return known;
        }
        if (setup.stage() != RemoteLeg.Stage.RINGING) {
            return dialogs.addFork(setup.invite(), response, Dialog.NONE);
        }
        SipMessage sourceInvite = turn.call.sourceLeg.invite();
        if (sourceInvite == null) {
            return dialogs.addFork(setup.invite(), response, dialogs.remote().partner());
        }
        String tag = dialogs.all().isEmpty() ? turn.call.sourceLeg.tag : turn.newTag();
        return dialogs.addFork(setup.invite(), response, sourceInvite, tag);
    }
}
