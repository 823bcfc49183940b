package org.eatf.sip.transaction;

import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;

/** The non-INVITE server transaction (RFC 3261 17.2.2, figure 8). */
sealed interface NonInviteServer extends State {

    static Transition start() {
        return Transition.to(new Trying()).starting(Timer.UNANSWERED_NON_INVITE);
    }

    private static Transition respond(SipMessage response) {
        return response.status() < Response.OK
                ? Transition.to(new Proceeding(response)).sending(response)
                : Transition.to(new Completed(response.wireText()))
                        .starting(Timer.TIMER_J)
                        .sending(response);
    }

    record Trying() implements NonInviteServer {
        @Override
        public Transition onResponse(SipMessage response) {
            return respond(response);
        }
    }

    record Proceeding(SipMessage provisional) implements NonInviteServer {
        @Override
        public Transition onRequest(SipMessage request) {
            return Transition.to(this).sending(provisional);
        }

        @Override
        public Transition onResponse(SipMessage response) {
            return respond(response);
        }
    }

    /** It keeps the bare text, which is a fraction of the parsed message. */
    record Completed(String response) implements NonInviteServer, Remnant {
        @Override
        public Transition onRequest(SipMessage request) {
            return Transition.to(this).sending(SipMessage.parse(response));
        }
    }
}
