package org.eatf.callcontrol.fact;

/** Who ended a call. */
public enum Party {
    UE,
    MSC,
    PSAP,
    EATF,
    OPERATOR
}
