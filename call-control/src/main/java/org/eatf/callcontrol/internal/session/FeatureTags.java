package org.eatf.callcontrol.internal.session;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;

/** The feature tags by which a UE, an MSC and the EATF say that they can transfer a call before its answer. */
public final class FeatureTags {

    private static final List<Phase> PHASES = List.of(Phase.ALERTING, Phase.PRE_ALERTING);

    private FeatureTags() {}

    /** The phases whose tag is in the request's Contact. */
    public static Set<Phase> of(SipMessage invite) {
        String contact = invite.firstItem("contact");
        Set<Phase> phases = EnumSet.noneOf(Phase.class);
        for (Phase phase : PHASES) {
            if (HeaderText.parameter(contact, tag(phase)) != null) {
                phases.add(phase);
            }
        }
        return Set.copyOf(phases);
    }

    /** The response with a Feature-Caps header for these phases (RFC 6809). */
    static SipMessage announced(SipMessage response, Set<Phase> phases) {
        StringBuilder tags = new StringBuilder();
        for (Phase phase : PHASES) {
            if (phases.contains(phase)) {
                tags.append(';').append(tag(phase));
            }
        }
        return tags.isEmpty() ? response : response.plusOnTop("Feature-Caps", "*" + tags);
    }

    private static String tag(Phase phase) {
        return phase == Phase.ALERTING ? "+g.3gpp.srvcc-alerting" : "+g.3gpp.ps2cs-srvcc-orig-pre-alerting";
    }
}
