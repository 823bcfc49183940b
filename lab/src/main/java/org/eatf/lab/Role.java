package org.eatf.lab;

/** A simulated party. The UE and the PSAP are behind the E-CSCF, and so share its socket. */
public enum Role {
    UE,
    MSC,
    PSAP
}
