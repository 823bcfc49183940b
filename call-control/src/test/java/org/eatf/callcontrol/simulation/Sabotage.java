package org.eatf.callcontrol.simulation;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eatf.callcontrol.Effect;
import org.eatf.callcontrol.Event;
import org.eatf.callcontrol.message.SipMessage;

/** A fault planted between call control and the wire, to show that the simulation notices it. */
interface Sabotage {

    Sabotage NONE = new Sabotage() {};

    default Event event(Event event) {
        return event;
    }

    default List<Effect> effects(List<Effect> effects) {
        return effects;
    }

    /** Call control gets each message changed so. */
    static Sabotage receiving(UnaryOperator<SipMessage> change) {
        return new Sabotage() {
            @Override
            public Event event(Event event) {
                return event instanceof Event.Received received
                        ? new Event.Received(change.apply(received.message()))
                        : event;
            }
        };
    }

    /** Each message of call control's is changed so; null drops it. */
    static Sabotage sending(UnaryOperator<SipMessage> change) {
        return new Sabotage() {
            @Override
            public List<Effect> effects(List<Effect> effects) {
                return effects.stream()
                        .flatMap(effect -> effect instanceof Effect.Send send
                                ? Stream.ofNullable(change.apply(send.message()))
                                        .<Effect>map(Effect.Send::new)
                                : Stream.of(effect))
                        .toList();
            }
        };
    }
}
