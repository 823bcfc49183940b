package org.eatf.callcontrol.call;

import java.util.Set;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.internal.session.FeatureTags;
import org.eatf.callcontrol.message.SipMessage;

/** @deprecated {@code CallControl} is the way into call control. This is a view of {@link FeatureTags}. */
@Deprecated
public final class EarlyFeatures {
    private EarlyFeatures() {}

    public static Set<Phase> of(SipMessage invite) {
        return FeatureTags.of(invite);
    }
}
