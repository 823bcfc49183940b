package org.eatf.callcontrol.sdp;

/** What to do when the MSC gives a payload type number a meaning that it did not have on the remote leg (TS 24.237 6A.5). */
public enum ConflictPolicy {
    /** Drop the clashing formats if a speech codec that the PSAP has accepted remains; else reject. */
    PRUNE,
    /** Answer 488 with the mappings in use. */
    REJECT,
    /** Offer it to the PSAP as it is. */
    FORWARD
}
