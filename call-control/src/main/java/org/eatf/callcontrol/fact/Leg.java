package org.eatf.callcontrol.fact;

/** The three legs of an anchored call, in the words of TS 24.237. */
public enum Leg {
    /** Towards the UE, over packet access. */
    SOURCE,
    /** Towards the MSC server. */
    TARGET,
    /** Towards the PSAP. */
    REMOTE
}
