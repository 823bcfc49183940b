package org.eatf.callcontrol.internal.session;

import java.util.Set;
import org.eatf.callcontrol.CallSettings;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.jspecify.annotations.Nullable;

/** Whether a call belongs to the transferable session set (TS 24.237 12.5.1), as the directory and an MSC are told. */
public final class TransferableSet {
    private TransferableSet() {}

    public static Listing listing(CallState call, CallSettings settings) {
        Set<String> keys = call.isEnded() ? Set.of() : call.keys();
        return new Listing(call.id, call.origin.at(), withDoubt(call, settings), keys, call.presence.ueSeenAt);
    }

    /** Why this MSC cannot have the call; null if it can. */
    public static @Nullable String refusal(CallState call, SipMessage invite, CallSettings settings) {
        return switch (standing(call, settings)) {
            case ACTIVE, DOUBTFUL, ALERTING, PRE_ALERTING ->
                call.isAnswered() || FeatureTags.of(invite).contains(call.phase())
                        ? null
                        : "the MSC does not support a transfer before the answer";
            case TRANSFERRING -> "the call is being transferred already";
            case TRANSFERRED -> "the call is on a target leg already";
            case ENDED -> "the call has ended";
            case INELIGIBLE -> whyIneligible(call, settings);
        };
    }

    private static String whyIneligible(CallState call, CallSettings settings) {
        if (isOutOfReach(call, settings)) {
            return "the call rings at a node that is out of reach";
        }
        if (supportsPhase(call, settings)) {
            return "the call has no active speech";
        }
        return "the call is not answered, and "
                + (settings.transferBeforeAnswer()
                        ? "the UE does not support a transfer in this phase"
                        : "transfer before the answer is switched off");
    }

    private static boolean isOutOfReach(CallState call, CallSettings settings) {
        return call.dormant && !call.remoteLeg.canBeHeard(settings);
    }

    /** The dialog of the remote leg that a transfer would move; null if there is none with active speech. */
    public static @Nullable Dialog fork(CallState call, CallSettings settings) {
        if (!supportsPhase(call, settings)) {
            return null;
        }
        Dialog latest = null;
        for (Dialog remote : call.dialogs.open(Leg.REMOTE)) {
            if (hasActiveSpeech(call, remote) && (latest == null || latest.id != call.dialogs.remoteId())) {
                latest = remote;
            }
        }
        return latest;
    }

    private static Listing.Standing standing(CallState call, CallSettings settings) {
        if (call.isEnded()) {
            return Listing.Standing.ENDED;
        }
        if (call.access.outlivesSource()) {
            return call.access.transfer() == null ? Listing.Standing.TRANSFERRED : Listing.Standing.TRANSFERRING;
        }
        if (fork(call, settings) == null || isOutOfReach(call, settings)) {
            return Listing.Standing.INELIGIBLE;
        }
        return switch (call.phase()) {
            case ANSWERED -> Listing.Standing.ACTIVE;
            case ALERTING -> Listing.Standing.ALERTING;
            case PRE_ALERTING -> Listing.Standing.PRE_ALERTING;
        };
    }

    private static Listing.Standing withDoubt(CallState call, CallSettings settings) {
        Listing.Standing standing = standing(call, settings);
        // Without the redial rule, a call that has lost its bearer is not told of the call that replaces it.
        boolean doubted =
                call.presence.doubted || (call.access instanceof Access.BearerLost && !settings.redialProbe());
        return switch (standing) {
            case TRANSFERRED, INELIGIBLE, ENDED -> standing;
            default -> doubted ? Listing.Standing.DOUBTFUL : standing;
        };
    }

    private static boolean supportsPhase(CallState call, CallSettings settings) {
        return call.isAnswered()
                || (settings.transferBeforeAnswer() && call.origin.earlyPhases().contains(call.phase()));
    }

    private static boolean hasActiveSpeech(CallState call, Dialog remote) {
        Agreement withPsap = remote.agreed();
        Dialog source = call.dialogs.find(remote.partner());
        if (withPsap == null || source == null) {
            return false;
        }
        Agreement withUe = source.agreed();
        if (withUe != null) {
            return withUe.peerHearsSpeech();
        }
        // A source leg that has gone can no longer say; what counts then is whether the PSAP speaks.
        Agreement.Speech speech = withPsap.speech();
        return !source.isOpen() && speech != null && speech.flow().sends();
    }
}
