package org.eatf.sip.transaction;

import org.eatf.callcontrol.message.SipMessage;

/**
 * A state of a transaction (RFC 3261 17, RFC 6026). It is immutable, has no socket, thread or clock, and ignores what its
 * figure does not show. {@link StateMachine} carries out its transitions.
 */
sealed interface State permits InviteClient, NonInviteClient, InviteServer, NonInviteServer, State.Terminated {

    /** For a server transaction: a retransmission of its request, or an ACK. */
    default Transition onRequest(SipMessage request) {
        return Transition.to(this);
    }

    /** From the network for a client transaction, and from the transaction user for a server transaction. */
    default Transition onResponse(SipMessage response) {
        return Transition.to(this);
    }

    record Terminated() implements State {}

    /** A state in which Timer A, E or G runs, if the transport is unreliable. Intervals count in T1, and start at 1. */
    interface Retransmitting {
        int T2 = 8;

        SipMessage message();

        default int intervalAfter(int last) {
            return Math.min(2 * last, T2);
        }
    }

    /** A last state that needs nothing of its transaction, and waits out its timer among the {@link Remnants}. */
    interface Remnant {}
}
