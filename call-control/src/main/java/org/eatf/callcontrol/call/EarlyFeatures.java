package org.eatf.callcontrol.call;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** The feature tags by which a UE, an MSC and the EATF say that they can transfer a call before its answer. */
public final class EarlyFeatures {

    private static final List<Phase> PHASES = List.of(Phase.ALERTING, Phase.PRE_ALERTING);

    private EarlyFeatures() {}

    /** The phases whose tag is in the request's Contact. */
    public static Set<Phase> of(SipMessage invite) {
        String contact = invite.firstItem("contact");
        return PHASES.stream()
                .filter(phase -> HeaderText.parameter(contact, tag(phase)) != null)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The response with a Feature-Caps header for these phases (RFC 6809). */
    static SipMessage announced(SipMessage response, Set<Phase> phases) {
        String tags = PHASES.stream()
                .filter(phases::contains)
                .map(phase -> ";" + tag(phase))
                .collect(Collectors.joining());
        return tags.isEmpty() ? response : response.plusOnTop("Feature-Caps", "*" + tags);
    }

    private static String tag(Phase phase) {
        return phase == Phase.ALERTING ? "+g.3gpp.srvcc-alerting" : "+g.3gpp.ps2cs-srvcc-orig-pre-alerting";
    }
}
