package org.eatf.callcontrol.call;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.internal.anchoring.Relaying;
import org.eatf.callcontrol.internal.dialog.Contents;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Exchange;
import org.eatf.callcontrol.internal.dialog.Frames;
import org.eatf.callcontrol.internal.dialog.Responding;
import org.eatf.callcontrol.internal.dialog.Sending;
import org.eatf.callcontrol.internal.media.Crossings;
import org.eatf.callcontrol.internal.session.CallState;
import org.eatf.callcontrol.internal.session.CallTurn;
import org.eatf.callcontrol.internal.session.Liveness;
import org.eatf.callcontrol.internal.session.RemoteLeg;
import org.eatf.callcontrol.internal.session.ReturnRequests;
import org.eatf.callcontrol.internal.transfer.Hangups;
import org.eatf.callcontrol.internal.transfer.Returns;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Sorts the requests that arrive for a call. */
final class Requests {
    private Requests() {}

    static void received(CallTurn turn, SipMessage request) {
        if (request.is("CANCEL")) {
            cancel(turn, request);
            return;
        }
        if (request.is("INVITE") && request.toTag().isEmpty()) {
            Transfers.requested(turn, request);
            return;
        }
        Dialog dialog = turn.dialogs.of(request);
        if (request.is("ACK")) {
            if (dialog != null && dialog.awaits(request)) {
                Liveness.seen(turn, dialog);
                Crossings.ack(turn, dialog, request);
                Transfers.acknowledged(turn, dialog);
            }
        } else if (dialog == null) {
            turn.send(
                    mayOvertakeItsDialog(turn.call.remoteLeg.setup(), request)
                            ? Frames.response(request, "", Contents.tryAgain())
                            : request.response(481, ""));
        } else if (request.is("BYE")) {
            Hangups.bye(turn, dialog, request);
        } else if (dialog.isOpen()) {
            inOpenDialog(turn, dialog, request);
        } else {
            inClosedDialog(turn, dialog, request);
        }
    }

    /** The response that creates a fork's dialog may still be on its way, and a 481 would make that fork hang up. */
    private static boolean mayOvertakeItsDialog(RemoteLeg.@Nullable Setup setup, SipMessage request) {
        return setup != null
                && setup.stage() == RemoteLeg.Stage.RINGING
                && request.toTag().equals(setup.invite().fromTag())
                && !request.is("BYE");
    }

    private static void inOpenDialog(CallTurn turn, Dialog dialog, SipMessage request) {
        Liveness.heardFrom(turn, dialog);
        if (turn.exchanges.any(exchange -> exchange.cameFrom(dialog)
                && request.branch()
                        .equals(requireNonNull(exchange.in()).request().branch()))) {
            // A repeat that reached another node than the first copy did. The response will find its way.
            return;
        }
        if (dialog.isOutOfOrder(request) && !mayBeLate(turn.call, dialog, request)) {
            turn.send(request.response(500, "").plus("Retry-After", "0"));
            return;
        }
        dialog.followCseq(request);
        if (Frames.hasNoHopsLeft(request)) {
            turn.send(request.response(483, ""));
        } else {
            Relaying.request(turn, dialog, request);
        }
    }

    private static void inClosedDialog(CallTurn turn, Dialog dialog, SipMessage request) {
        CallState call = turn.call;
        if (ReturnRequests.isReturn(call, dialog, request)) {
            Returns.inEndedFork(turn, dialog, request);
        } else if (call.isSuspended(dialog) && call.sourceLeg.awaitsAnswer()) {
            // The UE has not been told that the fork has ended, and may have no other dialog to come back in.
            turn.send(Frames.response(request, "", Contents.tryAgain()));
        } else {
            turn.send(request.response(481, ""));
        }
    }

    /** An overtaken PRACK still acknowledges its response, and a UE would not send its overtaken return again. */
    private static boolean mayBeLate(CallState call, Dialog dialog, SipMessage request) {
        return request.is("PRACK") || (request.is("UPDATE") && ReturnRequests.isReturn(call, dialog, request));
    }

    private static void cancel(CallTurn turn, SipMessage cancel) {
        CallState call = turn.call;
        if (cancels(cancel, call.sourceLeg.invite())) {
            turn.send(cancel.response(200, call.sourceLeg.tag));
            Hangups.sourceCancelled(turn, cancel);
        } else if (cancels(cancel, call.access().targetInvite())) {
            turn.send(cancel.response(200, turn.dialogs.target().localTag));
            Transfers.cancelled(turn, "the MSC cancelled its INVITE");
        } else {
            // For an INVITE that has its final response, a CANCEL has no effect and gets 200 (RFC 3261 9.2).
            boolean known = cancel.toTag().isEmpty() || turn.dialogs.of(cancel) != null;
            turn.send(cancel.response(known ? 200 : 481, call.sourceLeg.tag));
            for (Exchange exchange : turn.exchanges.matching(
                    open -> open.in() != null && cancels(cancel, open.in().request()))) {
                if (exchange.isHeld()) {
                    Responding.detach(turn, exchange, Contents.status(487));
                } else {
                    Sending.cancel(turn, exchange, cancel);
                }
            }
        }
    }

    private static boolean cancels(SipMessage cancel, @Nullable SipMessage invite) {
        return invite != null
                && invite.is("INVITE")
                && (invite.branch().equals(cancel.branch()) || haveOneSender(invite, cancel))
                && Listing.inviteKey(invite).equals(Listing.inviteKey(cancel));
    }

    /** A dispatcher passes a CANCEL on without state, to reach a node that lives, and so gives it a branch of its own. */
    private static boolean haveOneSender(SipMessage invite, SipMessage cancel) {
        String branch = secondBranch(cancel);
        return branch != null && branch.equals(secondBranch(invite));
    }

    private static @Nullable String secondBranch(SipMessage request) {
        List<String> vias = request.items("via");
        return vias.size() < 2 ? null : HeaderText.parameter(vias.get(1), "branch");
    }
}
