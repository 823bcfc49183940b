package org.eatf.callcontrol.internal.media;

import java.util.Locale;
import java.util.stream.Collectors;
import org.eatf.callcontrol.internal.dialog.Dialog;
import org.eatf.callcontrol.internal.dialog.Turn;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Agreement;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** The MSC's offers that the remote leg cannot take (TS 24.237 6A.5). */
public final class Conflicts {

    private Conflicts() {}

    /** Why the offer must be refused with 488; null if it may go to the PSAP. */
    public static @Nullable String refusal(Turn turn, Dialog remote, Sdp offer) {
        return remote.payloads().resolve(offer, turn.settings.conflictPolicy()) != null
                ? null
                : "SDP conflict: " + describe(remote, offer);
    }

    public static String describe(Dialog remote, Sdp offer) {
        return remote.payloads().clashes(offer).stream()
                .map(format -> Integer.toString(format.number()))
                .collect(Collectors.joining(", ", "payload type ", " has meant another codec on the remote leg"));
    }

    /** The 488 with the mappings that the MSC has to respect. */
    public static SipMessage explained(Dialog remote, SipMessage refusal) {
        Agreement agreed = remote.negotiation().agreed();
        return agreed == null
                ? refusal
                : refusal.withBody(
                        BodyPart.SDP, remote.payloads().explanation(agreed).text());
    }

    /** Whether the offer's speech is in another IP version than the PSAP's. */
    public static boolean changesIpVersion(Dialog remote, Sdp offer) {
        Agreement agreed = remote.negotiation().agreed();
        return agreed != null && isIpv6(agreed.theirs()) != isIpv6(offer);
    }

    private static boolean isIpv6(Sdp sdp) {
        Media speech = sdp.speech();
        return speech != null
                && sdp.connectionLine(speech).toUpperCase(Locale.ROOT).contains(" IP6 ");
    }
}
