package org.eatf.callcontrol.message.internal;

import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** A JAIN SIP provider that can go on with another process's INVITE. Any thread may call, and nothing blocks. */
public interface InviteTransactions {
    /** One of its client transactions. */
    interface Described {
        /** Null unless it is that of an INVITE that has had a provisional response. */
        @Nullable
        InviteTransaction described();
    }

    /**
     * Makes the transaction anew, in the Proceeding state, unless it exists here.
     *
     * @param retransmit whether to send the INVITE once more
     * @throws IllegalArgumentException if the description is not of this INVITE
     */
    void resume(SipMessage invite, InviteTransaction transaction, boolean retransmit);

    /** Gives a final response to the transaction that still waits for one, if there is such a transaction here. */
    void conclude(SipMessage response);
}
