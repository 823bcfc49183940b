package org.eatf.callcontrol.internal.session;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.identity.ServiceUrn;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * What the UE's initial INVITE said that matters later.
 *
 * @param numbers its asserted numbers, as digits
 * @param recvInfo its Recv-Info headers if it is an eCall
 * @param earlyPhases the phases before the answer in which the UE supports a transfer
 */
public record Origin(
        Instant at,
        List<String> inviteKeys,
        String service,
        @Nullable DeviceId device,
        @Nullable String caller,
        List<String> numbers,
        List<Header> recvInfo,
        Set<Phase> earlyPhases)
        implements Serializable {

    static Origin of(SipMessage invite, Instant now) {
        List<Header> recvInfo = ServiceUrn.isEcall(invite.requestUri()) ? invite.headers("recv-info") : List.of();
        return new Origin(
                now,
                Keys.ofInvite(invite),
                invite.requestUri(),
                DeviceId.of(invite),
                Identities.caller(invite),
                Identities.assertedNumbers(invite),
                recvInfo,
                FeatureTags.of(invite));
    }

    public boolean isEcall() {
        return ServiceUrn.isEcall(service);
    }

    /** Lets the PSAP ask for an eCall's MSD again, which a transfer's empty Recv-Info had stopped (RFC 6086 5.2.2). */
    public SipMessage withRecvInfo(SipMessage request) {
        return request.header("recv-info") == null ? request.plus(recvInfo) : request;
    }
}
