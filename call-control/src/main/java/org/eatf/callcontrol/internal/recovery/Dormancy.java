package org.eatf.callcontrol.internal.recovery;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.release.Ending;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.TransferableSet;
import org.eatf.callcontrol.message.SipMessage;

/**
 * An inherited call starts dormant, because its old owner may only be cut off, and still be serving it. Its timers stand
 * still, and it sends nothing but {@link DormantProbes}. A message of its own wakes it, and so does the knowledge that the
 * old owner has ended.
 */
public final class Dormancy {
    private Dormancy() {}

    /** All that a dormant call waits for: its next probe, or the ring limit. */
    public static Instant deadline(CallState call) {
        return call.isAnswered()
                ? requireNonNull(call.presence.probeAt())
                : requireNonNull(call.remoteLeg.setup()).deadline();
    }

    /** The gate before a call's own rules, which get the event only if this is true. It may wake a dormant call. */
    public static boolean admits(CallTurn turn, Event event) {
        CallState call = turn.call;
        boolean repeat = false;
        if (event instanceof Event.Received received) {
            SipMessage message = received.message();
            if (call.isDormant() && isEcho(call, message)) {
                return false;
            }
            if (!message.is("OPTIONS")) {
                call.presence.heard(turn.now);
            }
            // Asked before the call wakes, which may fail the transfer and forget its INVITE.
            repeat = repeatsInitialInvite(call, message);
        }
        if (call.isDormant() && !repeat && isOnlyRefused(turn, event)) {
            return true;
        }
        if (call.isDormant()) {
            whileDormant(turn, event);
        }
        if (event instanceof Event.OwnerGone gone && !call.isEnded() && !call.remoteLeg.canBeHeard(turn.settings)) {
            Ending.release(
                    turn,
                    "still ringing, and lost to " + gone.reason() + ": the PSAP's answer would go to the old owner");
        }
        return !call.isDormant() && !repeat;
    }

    /** Whether it is an ACK or a response that the old owner has dealt with. It shows no need for the call here. */
    private static boolean isEcho(CallState call, SipMessage message) {
        if (call.isEnded() || message.is("OPTIONS")) {
            return false;
        }
        if (message.isRequest()) {
            Dialog dialog = call.dialogs.of(message);
            return message.is("ACK") && (dialog == null || !dialog.awaits(message));
        }
        return call.isAnswered()
                && !call.dialogs.exchanges.any(exchange -> exchange.out() != null
                        && exchange.out().request().branch().equals(message.branch()));
    }

    /**
     * Such a request leaves a ringing call dormant, since waking it would send its INVITE again, and the old owner may have
     * had the answer long ago. A dispatcher takes the refusal for a reason to ask that node.
     */
    private static boolean isOnlyRefused(CallTurn turn, Event event) {
        CallState call = turn.call;
        if (call.isAnswered() || call.isEnded() || !(event instanceof Event.Received received)) {
            return false;
        }
        SipMessage message = received.message();
        return isInitialInvite(message)
                ? TransferableSet.refusal(call, message, turn.settings) != null
                : message.isRequest() && !message.is("CANCEL") && call.dialogs.of(message) == null;
    }

    private static boolean isInitialInvite(SipMessage message) {
        return message.isRequest() && message.is("INVITE") && message.toTag().isEmpty();
    }

    /** Such a repeat gets this far if another node, or an earlier process, has its transaction. */
    private static boolean repeatsInitialInvite(CallState call, SipMessage message) {
        return isInitialInvite(message) && call.keys().contains(Listing.transactionKey(message));
    }

    private static void whileDormant(CallTurn turn, Event event) {
        CallState call = turn.call;
        if (call.isEnded()) {
            Takeover.finishEnding(turn);
        } else if (event instanceof Event.OwnerGone gone) {
            Takeover.wake(turn, "taken up after " + gone.reason());

        } else if (event instanceof Event.Received received
                && received.message().is("OPTIONS")
                && !received.message().isRequest()) {
            DormantProbes.responded(turn, received.message());
        } else if (event instanceof Event.Unanswered unanswered) {
            DormantProbes.unanswered(turn, unanswered);
        } else if (event instanceof Event.Tick && turn.isDue(deadline(call))) {
            expired(turn);
        } else if (event instanceof Event.Received || event instanceof Event.Release) {
            Takeover.wake(turn, "taken up because it is needed here, though its old owner may still live");
        } else if (event instanceof Event.Redialled) {
            call.presence.redialled();
        }
    }

    private static void expired(CallTurn turn) {
        if (turn.call.isAnswered()) {
            DormantProbes.send(turn);
        } else {
            Takeover.wake(turn, "taken up at its ring limit");
        }
    }
}
