package org.eatf.callcontrol;

import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.jspecify.annotations.Nullable;

/** What can happen to a call. */
public sealed interface Event {

    /**
     * A request or a response arrived.
     *
     * @param transaction for a provisional response to an INVITE, if the adaptor tells of it; else null
     */
    record Received(SipMessage message, @Nullable InviteTransaction transaction) implements Event {
        public Received(SipMessage message) {
            this(message, null);
        }
    }

    /** A request that call control sent will get no final response. It needs its Via, From, To, Call-ID and CSeq. */
    record Unanswered(SipMessage request, Cause cause) implements Event {

        /** The response that RFC 3261 8.1.3.1 puts in place of the missing one. */
        public SipMessage asResponse() {
            return request.response(cause == Cause.TIMEOUT ? 408 : 503, "");
        }
    }

    /** Why a request went unanswered. */
    enum Cause {
        TIMEOUT,
        TRANSPORT
    }

    /** Time has passed. One that comes early changes nothing. */
    record Tick() implements Event {}

    /** The call's device has placed a newer call. */
    record Redialled() implements Event {}

    /** The process that the call was inherited from is known to have ended. It means nothing to a call that is not dormant. */
    record OwnerGone(String reason) implements Event {}

    /** Another node served the call too, during a partition, and has given up this copy of it. */
    record Rival(Call copy) implements Event {}

    /** An operator ends the call. */
    record Release(String reason) implements Event {}
}
