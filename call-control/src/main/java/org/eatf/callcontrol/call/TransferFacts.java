package org.eatf.callcontrol.call;

import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** What the audit trail is told of an MSC's request, whether or not a call matches. */
public final class TransferFacts {

    private TransferFacts() {}

    public static Fact requested(UUID transferId, @Nullable UUID callId, SipMessage invite) {
        DeviceId device = DeviceId.of(invite);
        return new Fact.TransferRequested(
                transferId,
                callId,
                device == null ? null : device.imei(),
                Identities.caller(invite),
                Identities.icid(invite));
    }
}
