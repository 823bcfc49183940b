package org.eatf.callcontrol.fact;

/** How an INVITE to the E-STN-SR ended. */
public enum TransferResult {
    /** The MSC acknowledged the PSAP's answer. */
    COMPLETED,
    /** The EATF refused it without asking the PSAP. */
    REFUSED,
    /** The device is unknown here, and the MSC was sent to another EATF. */
    REDIRECTED,
    /** The MSC withdrew it. */
    CANCELLED,
    /** It was begun, and the PSAP, a timeout or the end of the call stopped it. */
    FAILED
}
