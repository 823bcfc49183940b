package org.eatf.callcontrol.internal.dialog;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.eatf.callcontrol.internal.Preconditions;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Answers;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.Sdp;

/** Offer and answer within one dialog (RFC 3264, 6337), also where the other side of the call cannot play its part. */
public final class Offers {
    private Offers() {}

    /** Lets the dialog, and the call's session timer, follow a message that is sent or accepted. */
    public static void see(Turn turn, Dialog dialog, SipMessage message, boolean sent) {
        Agreement before = dialog.agreed();
        dialog.see(message, sent);
        if (!Objects.equals(before, dialog.agreed())) {
            turn.dialogs.lastAgreedOn = dialog.leg;
        }
        if (!message.isSuccess() || !Methods.refreshes(message)) {
            return;
        }
        dialog.refreshedAt = turn.now;
        if (dialog.id == turn.dialogs.remoteId) {
            SessionTimer timer = dialog.sessionTimer;
            turn.dialogs.sessionExpiresAt = timer == null ? null : turn.now.plusSeconds(timer.seconds());
        }
    }

    /** The description with the origin that follows the dialog's last one. */
    public static Sdp next(Dialog dialog, Sdp sdp) {
        Sdp last = dialog.negotiation.lastSent();
        return last == null ? sdp : sdp.following(last);
    }

    /** The ACK or PRACK with an answer in place of the one that the other side cannot give, if the dialog is owed one. */
    public static SipMessage withStandInAnswer(Turn turn, Dialog to, SipMessage request) {
        return to.negotiation.roleOf(request, true) == Negotiation.Role.ANSWER
                ? standInAnswer(turn, to).into(request)
                : request;
    }

    /** The content of the EATF's own 2xx, with the answer or the offer that the request needs. */
    public static SipMessage standInResponse(Turn turn, Dialog to, SipMessage request, SipMessage ok) {
        return switch (to.negotiation.roleOf(request.response(ok.status(), ""), true)) {
            case ANSWER -> standInAnswer(turn, to).into(ok);
            case OFFER ->
                next(to, Preconditions.withoutUnmet(requireNonNull(to.agreed()).ours()))
                        .into(ok);
            case NONE -> ok;
        };
    }

    /** An answer that is sent again after a later description needs a new version, and undoes that description. */
    static SipMessage withRepeatedAnswer(Turn turn, Dialog to, SipMessage request) {
        Sdp answer = Sdp.of(request);
        Negotiation was = to.negotiation;
        if (answer == null || answer.equals(was.lastSent())) {
            return request;
        }
        Sdp renumbered = next(to, answer);
        to.negotiation = new Negotiation(was.agreed(), was.open(), was.invite(), renumbered);
        turn.dialogs.offerLost(to);
        return renumbered.into(request);
    }

    /** Gives up whatever offer and INVITE are open. */
    public static void settle(Dialog dialog) {
        dialog.negotiation = dialog.negotiation.settled();
    }

    /** Gives up the EATF's own offer. In an early dialog, what the peer's initial INVITE still waits for stays open. */
    public static void withdraw(Dialog dialog) {
        Negotiation was = dialog.negotiation;
        if (!dialog.isEarly()) {
            settle(dialog);
        } else if (was.open() != null && was.open().ours()) {
            dialog.negotiation = new Negotiation(was.agreed(), null, was.invite(), was.lastSent());
        }
    }

    /** A peer that makes a new offer has taken the SDP of an unreliable response for the answer to its first. */
    public static void takePreviewForAnswer(Dialog dialog) {
        Negotiation was = dialog.negotiation;
        Negotiation.Offer open = was.open();
        if (open != null && !open.ours() && open.preview() != null) {
            dialog.negotiation = new Negotiation(
                    Agreement.of(open.sdp(), open.preview(), false), null, was.invite(), was.lastSent());
        }
    }

    private static Sdp standInAnswer(Turn turn, Dialog to) {
        turn.dialogs.startRewritingSdp();
        Agreement agreed = to.agreed();
        Sdp offer = requireNonNull(to.negotiation.open()).sdp();
        return next(to, Answers.standIn(offer, agreed == null ? null : Preconditions.withoutUnmet(agreed.ours())));
    }
}
