package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Dialogs;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.internal.media.Backoff;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The whole state of one call, as plain data. A step changes a copy, and only by the methods of each part. */
public final class CallState implements Serializable {
    private static final long serialVersionUID = 1;

    public final UUID id;
    public final Origin origin;
    public final Dialogs dialogs;
    public final SourceLeg sourceLeg;
    public final RemoteLeg remoteLeg;
    public final Presence presence;

    Access access = Access.initial();
    Keys keys;
    int transfers;
    boolean transferRefused;
    Backoff backoff = Backoff.NONE;
    List<Referral> referrals = List.of();
    boolean dormant;

    CallState(UUID id, Origin origin, String sourceTag) {
        this.id = id;
        this.origin = origin;
        dialogs = new Dialogs();
        sourceLeg = new SourceLeg(sourceTag);
        remoteLeg = new RemoteLeg();
        presence = new Presence(origin.at());
        keys = Keys.of(origin, List.of());
    }

    /** A copy that shares nothing that can change. */
    public CallState(CallState other) {
        id = other.id;
        origin = other.origin;
        dialogs = new Dialogs(other.dialogs);
        sourceLeg = new SourceLeg(other.sourceLeg);
        remoteLeg = new RemoteLeg(other.remoteLeg);
        presence = new Presence(other.presence);
        access = other.access;
        keys = other.keys;
        transfers = other.transfers;
        transferRefused = other.transferRefused;
        backoff = other.backoff;
        referrals = other.referrals;
        dormant = other.dormant;
    }

    /** The call that the UE's initial INVITE begins. */
    public static CallState of(UUID id, SipMessage invite, Instant now, RandomGenerator random) {
        CallState call = new CallState(id, Origin.of(invite, now), Identifiers.tag(id, random));
        call.sourceLeg.invite = invite;
        return call;
    }

    public Access access() {
        return access;
    }

    /** Gives {@link Access} an input, and returns the state that the call has left. */
    public Access move(UnaryOperator<Access> input) {
        Access left = access;
        access = input.apply(left);
        return left;
    }

    public boolean isEnded() {
        return access instanceof Access.Ended;
    }

    public boolean isAnswered() {
        return remoteLeg.answeredAt != null;
    }

    public Phase phase() {
        return isAnswered() ? Phase.ANSWERED : remoteLeg.alerted ? Phase.ALERTING : Phase.PRE_ALERTING;
    }

    /** Where requests that arrive in this dialog go; null if nobody is there. */
    public @Nullable Dialog peerOf(Dialog dialog) {
        if (dialog.leg == Leg.TARGET) {
            return dialogs.open(dialogs.remoteId());
        }
        boolean toTarget = dialog.id == dialogs.remoteId() && access.targetServes();
        return dialogs.open(toTarget ? dialogs.targetId() : dialog.partner());
    }

    /** Whether the dialog is of the source leg, and the UE has left it, for now or for good. */
    public boolean isSuspended(Dialog dialog) {
        return dialog.leg == Leg.SOURCE && !access.sourceServes();
    }

    /** What the directory finds the call by. */
    public Set<String> keys() {
        return keys.all();
    }

    public void listTargetInvite(SipMessage invite) {
        keys = Keys.of(origin, Keys.ofInvite(invite));
    }

    public void unlistTargetInvite() {
        if (!keys.ofTargetInvite().isEmpty()) {
            keys = Keys.of(origin, List.of());
        }
    }

    /** How many transfers have been completed. */
    public int transfers() {
        return transfers;
    }

    /** Whether any MSC has asked for the call, with whatever result. */
    public boolean wasTransferRequested() {
        return transferRefused || dialogs.targetId() != Dialog.NONE;
    }

    public Backoff backoff() {
        return backoff;
    }

    public void backOff(Backoff next) {
        backoff = next;
    }

    /** Whether the call was inherited from a process that may still be serving it. */
    public boolean isDormant() {
        return dormant;
    }

    public void becomeDormant() {
        dormant = true;
    }

    public void wake() {
        dormant = false;
    }
}
