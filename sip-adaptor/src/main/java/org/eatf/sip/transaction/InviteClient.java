package org.eatf.sip.transaction;

import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.OwnMessages;

/**
 * The INVITE client transaction (RFC 3261 17.1.1, figure 5). The Accepted state of RFC 6026 needs no memory and no Timer M
 * here, because {@link ClientTable} passes up every 2xx, whether or not it has a transaction.
 */
sealed interface InviteClient extends State {

    static Transition start(SipMessage invite) {
        return Transition.to(new Calling(invite)).starting(Timer.TIMER_B).sending(invite);
    }

    static Transition proceed(SipMessage invite) {
        return Transition.to(new Proceeding(invite)).starting(Timer.RINGING);
    }

    private static Transition respond(SipMessage invite, SipMessage response, Transition ifProvisional) {
        if (response.status() < Response.OK) {
            return ifProvisional.passingUp();
        }
        if (response.isSuccess()) {
            return Transition.to(new Terminated()).passingUp();
        }
        return new Completed(invite)
                .onResponse(response)
                .starting(Timer.TIMER_D)
                .passingUp();
    }

    record Calling(SipMessage message) implements InviteClient, Retransmitting {
        @Override
        public int intervalAfter(int last) {
            return 2 * last;
        }

        @Override
        public Transition onResponse(SipMessage response) {
            return respond(message, response, proceed(message));
        }
    }

    record Proceeding(SipMessage invite) implements InviteClient {
        @Override
        public Transition onResponse(SipMessage response) {
            return respond(invite, response, Transition.to(this));
        }

        Transition onCancel() {
            return Transition.to(new Cancelling(invite)).starting(Timer.CANCELLING);
        }
    }

    /** Proceeding, after a CANCEL has been sent. */
    record Cancelling(SipMessage invite) implements InviteClient {
        @Override
        public Transition onResponse(SipMessage response) {
            return respond(invite, response, Transition.to(this));
        }
    }

    record Completed(SipMessage invite) implements InviteClient {
        @Override
        public Transition onResponse(SipMessage response) {
            Transition stay = Transition.to(this);
            return response.status() < Response.MULTIPLE_CHOICES
                    ? stay
                    : stay.sending(OwnMessages.ack(invite, response));
        }
    }
}
