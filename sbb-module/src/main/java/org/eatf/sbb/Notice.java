package org.eatf.sbb;

import java.util.UUID;
import org.eatf.callcontrol.Event;

/** The SLEE event that takes an event to a call from inside the node: from another call, or from an operator. */
public record Notice(UUID callId, Event event) {}
