package org.eatf.ejb.cluster;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;

/** How the audit trail learns which messages belong to a call that did not begin in this process. */
public interface Ties {

    void tie(Fact.LegOpened leg);

    /** The call has ended on another node. */
    void ownedElsewhere(UUID callId);
}
