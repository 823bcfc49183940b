package org.eatf.sip.transaction;

import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;

/** The non-INVITE client transaction (RFC 3261 17.1.2, figure 6). */
sealed interface NonInviteClient extends State {

    static Transition start(SipMessage request) {
        return Transition.to(new Trying(request)).starting(Timer.TIMER_F).sending(request);
    }

    private static Transition respond(SipMessage request, SipMessage response) {
        return response.status() < Response.OK
                ? Transition.to(new Proceeding(request)).passingUp()
                : Transition.to(new Completed()).starting(Timer.TIMER_K).passingUp();
    }

    record Trying(SipMessage message) implements NonInviteClient, Retransmitting {
        @Override
        public Transition onResponse(SipMessage response) {
            return respond(message, response);
        }
    }

    record Proceeding(SipMessage message) implements NonInviteClient, Retransmitting {
        @Override
        public int intervalAfter(int last) {
            return T2;
        }

        @Override
        public Transition onResponse(SipMessage response) {
            return respond(message, response);
        }
    }

    record Completed() implements NonInviteClient, Remnant {}
}
