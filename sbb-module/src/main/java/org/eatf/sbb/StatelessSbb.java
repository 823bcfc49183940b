package org.eatf.sbb;

import java.util.EventObject;
import javax.slee.InitialEventSelector;
import org.eatf.callcontrol.Routing;

/** Takes the SIP events that belong to no call, such as an OPTIONS ping or a refusal. An entity lasts one event. */
public abstract class StatelessSbb extends SipSbb {

    public InitialEventSelector selectForSip(InitialEventSelector selector) {
        selector.setInitialEvent(route((EventObject) selector.getEvent()).routing() instanceof Routing.Stateless);
        selector.setActivityContextSelected(true);
        return selector;
    }

    @Override
    void onSip(Arrival arrival) {
        effects.carryOut(null, arrival.routedAt(), ((Routing.Stateless) arrival.routing()).effects());
    }
}
