package org.eatf.callcontrol.call;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.internal.transfer.Transfers;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** @deprecated {@code CallControl} is the way into call control. This is a view of {@link Transfers#requestFact}. */
@Deprecated
public final class TransferFacts {
    private TransferFacts() {}

    public static Fact requested(UUID transferId, @Nullable UUID callId, SipMessage invite) {
        return Transfers.requestFact(transferId, callId, invite);
    }
}
