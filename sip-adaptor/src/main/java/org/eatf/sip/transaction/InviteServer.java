package org.eatf.sip.transaction;

import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.OwnMessages;

/** The INVITE server transaction (RFC 3261 17.2.1, figure 7), with the Accepted state of RFC 6026. */
sealed interface InviteServer extends State {

    static Transition start(SipMessage invite) {
        return proceed(OwnMessages.trying(invite)).starting(Timer.UNANSWERED_INVITE);
    }

    static Transition fail(SipMessage failure) {
        return Transition.to(new Completed(failure)).starting(Timer.TIMER_H).sending(failure);
    }

    private static Transition proceed(SipMessage provisional) {
        return Transition.to(new Proceeding(provisional)).sending(provisional);
    }

    record Proceeding(SipMessage provisional) implements InviteServer {
        @Override
        public Transition onRequest(SipMessage request) {
            return request.is(Request.ACK) ? Transition.to(this) : proceed(provisional);
        }

        @Override
        public Transition onResponse(SipMessage response) {
            if (response.status() < Response.OK) {
                return proceed(response);
            }
            return response.isSuccess()
                    ? Transition.to(new Accepted()).starting(Timer.TIMER_L).sending(response)
                    : fail(response);
        }
    }

    /** The SBB retransmits the 2xx. {@link ServerTable} passes up its ACK, as any that has no transaction. */
    record Accepted() implements InviteServer, Remnant {
        @Override
        public Transition onResponse(SipMessage response) {
            return response.isSuccess() ? Transition.to(this).sending(response) : Transition.to(this);
        }
    }

    record Completed(SipMessage message) implements InviteServer, Retransmitting {
        @Override
        public Transition onRequest(SipMessage request) {
            return request.is(Request.ACK)
                    ? Transition.to(new Confirmed()).starting(Timer.TIMER_I)
                    : Transition.to(this).sending(message);
        }
    }

    record Confirmed() implements InviteServer {}
}
