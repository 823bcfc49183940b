package org.eatf.callcontrol.fact;

/** How a call ended. */
public enum Outcome {
    /** Answered, and later hung up by the caller or the PSAP. */
    COMPLETED,
    /** Answered, and later released by the EATF or an operator. */
    RELEASED,
    /** The caller gave up before an answer. */
    CANCELLED,
    /** The PSAP side refused it. */
    REJECTED,
    /** It reached nobody, or was released before an answer. */
    FAILED
}
