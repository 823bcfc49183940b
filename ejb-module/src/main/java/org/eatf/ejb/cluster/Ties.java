package org.eatf.ejb.cluster;

import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.fact.Fact;

/** How the audit trail learns which messages belong to a call that did not begin in this process. */
public interface Ties {

    void tie(Fact.LegOpened leg);

    default void tieLegsOf(Call call) {
        CallControl.legs(call).forEach(this::tie);
    }

    /** The call has ended on another node. */
    void ownedElsewhere(UUID callId);
}
