package org.eatf.callcontrol.fact;

/** How far a call had come when its transfer was requested (TS 24.237 3.1). */
public enum Phase {
    PRE_ALERTING,
    ALERTING,
    ANSWERED
}
