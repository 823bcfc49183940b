package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.time.Instant;
import java.util.UUID;
import org.eatf.callcontrol.fact.Phase;

/**
 * An MSC's request, until the trail has been told its result.
 *
 * @param before the state in which the request found the call
 * @param status what the MSC has been told, at {@code respondedAt}; 0 before that
 */
public record Transfer(UUID id, Instant requestedAt, Phase phase, Access before, int status, Instant respondedAt)
        implements Serializable {
    public Transfer responded(int told, Instant at) {
        return new Transfer(id, requestedAt, phase, before, told, at);
    }
}
