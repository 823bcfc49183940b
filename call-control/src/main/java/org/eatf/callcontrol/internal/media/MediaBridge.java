package org.eatf.callcontrol.internal.media;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Offers;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Answers;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Negotiation;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.callcontrol.sdp.StreamMap;
import org.jspecify.annotations.Nullable;

/** Carries SDP from one dialog to another: untouched until a transfer, and after it fitted to what each dialog has seen. */
public final class MediaBridge {
    private MediaBridge() {}

    /** The message, about to be sent in {@code to}, with the SDP that came from {@code from} made fit for it. */
    public static SipMessage carry(Turn turn, Dialog from, Dialog to, SipMessage message) {
        if (!turn.dialogs.rewritesSdp() || !Negotiation.concerns(message)) {
            return message;
        }
        Sdp sdp = Sdp.of(message);
        return switch (to.negotiation().roleOf(message, true)) {
            case OFFER ->
                sdp == null
                        ? message
                        : Offers.next(to, offer(turn, from, to, sdp)).into(message);
            case ANSWER -> answer(from, to, message, sdp);
            // A repeated answer would carry an origin that the dialog has left behind, and it means nothing (RFC 6337
            // 3.1).
            case NONE -> sdp == null ? message : BodyPart.without(message, BodyPart.SDP);
        };
    }

    private static Sdp offer(Turn turn, Dialog from, Dialog to, Sdp offer) {
        if (to.leg != Leg.REMOTE) {
            return offerToAccess(to, offer);
        }
        Agreement remote = to.agreed();
        if (remote == null) {
            return offer;
        }
        Sdp resolved = from.leg == Leg.TARGET ? pruned(turn, to, offer) : offer;
        from.mapStreams(from.streams().limitedTo(present(from).size()).placing(resolved, remote));
        return from.streams().offerToRemote(resolved, remote.ours());
    }

    private static Sdp offerToAccess(Dialog access, Sdp offer) {
        List<Media> present = present(access);
        Agreement agreed = access.agreed();
        StreamMap known = access.streams().limitedTo(present.size());
        access.mapStreams(
                access.leg == Leg.TARGET && agreed != null
                        ? known.followingSpeech(offer, agreed.theirs().speechIndex())
                        : known.revealing(offer, present.size()));
        return access.streams().offerToAccess(offer, present);
    }

    private static Sdp pruned(Turn turn, Dialog remote, Sdp offer) {
        Sdp resolved = remote.payloads().resolve(offer, turn.settings.conflictPolicy());
        if (resolved == null || resolved.equals(offer)) {
            return offer;
        }
        turn.decide(DecisionKind.SDP_PRUNED, "dropped from the MSC's offer: " + Conflicts.describe(remote, offer));
        return resolved;
    }

    private static SipMessage answer(Dialog from, Dialog to, SipMessage message, @Nullable Sdp given) {
        Sdp answer;
        Agreement agreed = from.agreed();
        if (given != null) {
            Sdp asked = from.negotiation().lastSent();
            answer = asked == null ? given : Answers.aligned(given, asked);
        } else if (message.isSuccess() && agreed != null) {
            // The answer came in a provisional response that this dialog has not seen.
            answer = agreed.theirs();
        } else {
            return message;
        }
        Sdp offer = requireNonNull(to.negotiation().open()).sdp();
        Sdp fitted = to.leg == Leg.REMOTE
                ? from.streams().answerToRemote(answer, offer)
                : to.streams().answerToAccess(answer, offer);
        return Offers.next(to, fitted).into(message);
    }

    private static List<Media> present(Dialog access) {
        Agreement agreed = access.agreed();
        return agreed == null ? List.of() : agreed.ours().media();
    }
}
