package org.eatf.callcontrol;

import java.util.List;
import java.util.UUID;

/** Where an event from the wire belongs. */
public sealed interface Routing {

    /** To a call that the directory knows. */
    record ToCall(UUID callId) implements Routing {}

    /** To a new call: {@link CallControl#begin} takes the INVITE. */
    record NewCall(UUID callId) implements Routing {}

    /** To no call; these effects are all that it needs. */
    record Stateless(List<Effect> effects) implements Routing {}
}
