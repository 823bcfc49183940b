package org.eatf.sip.transaction;

import javax.sip.Transaction;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.SipText;
import org.jspecify.annotations.Nullable;

/** Who the transactions report to, always on the loop. */
public interface TransactionUser {

    /** A new request. {@code cancelled} is the INVITE that a CANCEL matches, if there is one. */
    void request(IncomingRequest request, @Nullable IncomingRequest cancelled);

    /** The ACK of a 2xx, which has no transaction. */
    default void ack(SipMessage ack) {
        ack(SipText.of(ack));
    }

    /** @deprecated Use {@link #ack(SipMessage)}. */
    @Deprecated
    void ack(SipText ack);

    /** A response. A retransmitted or forked 2xx has no transaction, nor has one whose request is not known here. */
    default void response(SipMessage response, @Nullable OutgoingRequest request) {
        response(SipText.of(response), request);
    }

    /** @deprecated Use {@link #response(SipMessage, OutgoingRequest)}. */
    @Deprecated
    void response(SipText response, @Nullable OutgoingRequest request);

    /** The request will get no final response. {@code sent} is false if it could not even be sent. */
    void unanswered(OutgoingRequest request, boolean sent);

    /** Nothing more will be reported about this transaction. */
    void ended(Transaction transaction);
}
