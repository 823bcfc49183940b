package org.eatf.slee;

import java.time.Duration;
import javax.slee.management.ServiceState;

/**
 * The SLEE's load, as of the last event that it delivered.
 *
 * @param queueDelay how long the oldest queued event has waited
 * @param busyFor how long the event that is being delivered has taken so far
 */
public record SleeStatus(
        ServiceState state,
        int entities,
        int activities,
        int timers,
        long deliveredEvents,
        int queuedEvents,
        Duration queueDelay,
        Duration busyFor) {}
