package org.eatf.lab;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.lab.media.SessionHistory;
import org.eatf.lab.wire.Link;
import org.eatf.lab.wire.Port;
import org.jspecify.annotations.Nullable;

/**
 * What a party does without being told: it checks each message, answers BYE, CANCEL and OPTIONS, and winds its leg down
 * once the call is given up. Other requests wait in its inbox. The flow's monitor guards it.
 */
final class Agent {

    private enum State {
        NEW,
        CONFIRMED,
        ENDED
    }

    final Role role;
    final Flow flow;
    final Dialog dialog;
    final Transactions transactions;
    final Deque<SipMessage> inbox = new ArrayDeque<>();

    private final Network network;
    private final SessionHistory history = new SessionHistory();
    private State state = State.NEW;
    private boolean givenUp;
    /** What every request gets once the party has dropped its dialog; 0 until then. */
    private int refusal;

    Agent(Role role, Flow flow, Dialog dialog, Network network) {
        this.role = role;
        this.flow = flow;
        this.dialog = dialog;
        this.network = network;
        this.transactions = new Transactions(role, flow, network);
    }

    /** Is called on a port's reading thread. */
    void receive(Port port, String text, SipMessage message, Link back) {
        synchronized (flow) {
            flow.add(role, false, back.transport(), text);
            if (!port.equals(network.port(role))) {
                reportViolation(message, "it came to the other party's address");
            }
            reportViolation(message, MandatoryHeaders.fault(message));
            if (message.isRequest() && transactions.acceptRequest(message, back)) {
                takeRequest(message);
            } else if (!message.isRequest() && transactions.acceptResponse(message)) {
                takeResponse(message);
            }
            if (givenUp) {
                endCall();
            }
            flow.notifyAll();
        }
    }

    void send(SipMessage request) {
        if (request.is("BYE")) {
            state = State.ENDED;
        }
        transactions.request(request);
    }

    void respond(SipMessage response) {
        Exchange exchange = transactions.received(response.method(), response.cseq());
        if (exchange == null || exchange.isFinished()) {
            flow.report("the EATF withdrew its " + response.method() + " before the " + role + " could answer");
            return;
        }
        advance(exchange.request, response);
        transactions.respond(exchange, response);
    }

    boolean isUp() {
        return state == State.CONFIRMED;
    }

    void drop(int status) {
        state = State.ENDED;
        refusal = status;
    }

    void giveUp() {
        givenUp = true;
        transactions.stopRetransmittingInvite();
        endCall();
    }

    /** Whether the EATF holds nothing of this leg, as far as the lab can know. */
    boolean isSettled() {
        return !isUp()
                && transactions.sent().stream().allMatch(sent -> sent.isFinished() || isUnheardInvite(sent))
                && transactions.received().stream().allMatch(got -> got.isFinished() && !got.awaitsAck());
    }

    private static boolean isUnheardInvite(Exchange sent) {
        return sent.request.is("INVITE") && sent.status() == 0;
    }

    private void takeRequest(SipMessage request) {
        reportViolation(request, dialog.takeRequest(request));
        checkSession(request);
        if (refusal != 0 && !request.is("ACK")) {
            reply(request, refusal);
            inbox.add(request);
            return;
        }
        switch (request.method()) {
            case "INVITE" -> reply(request, 100);
            case "OPTIONS" -> reply(request, state == State.ENDED ? 481 : 200);
            case "BYE" -> {
                state = State.ENDED;
                reply(request, 200);
            }
            case "CANCEL" -> cancel(request);
            default -> {}
        }
        if (!request.is("OPTIONS")) {
            inbox.add(request);
        }
    }

    private void cancel(SipMessage cancel) {
        Exchange invite = transactions.received("INVITE", cancel.cseq());
        reply(cancel, invite == null ? 481 : 200);
        if (invite != null && !invite.isFinished()) {
            reply(invite.request, 487);
        }
    }

    private void takeResponse(SipMessage response) {
        SipMessage request = Objects.requireNonNull(transactions.sent(response.method(), response.cseq())).request;
        reportViolation(response, dialog.takeResponse(request, response));
        if (response.status() < 300) {
            checkSession(response);
        }
        advance(request, response);
    }

    private void advance(SipMessage request, SipMessage response) {
        if (state == State.NEW && request.is("INVITE") && response.status() >= 200) {
            state = response.isSuccess() ? State.CONFIRMED : State.ENDED;
        }
    }

    private void endCall() {
        for (Exchange got : transactions.received()) {
            if (!got.isFinished()) {
                // No 5xx and no 480, after which a real proxy would look for another PSAP.
                reply(got.request, got.request.toTag().isEmpty() ? 603 : 487);
            }
        }
        for (Exchange sent : transactions.sent()) {
            if (sent.awaitsAck()) {
                send(dialog.request("ACK", sent.request.cseq()));
            } else if (isCancellable(sent)) {
                send(Transactions.sameTransaction("CANCEL", sent.request));
            }
        }
        if (isUp()) {
            send(dialog.request("BYE"));
        }
    }

    private boolean isCancellable(Exchange sent) {
        return state == State.NEW
                && sent.request.is("INVITE")
                && sent.status() != 0
                && transactions.sent("CANCEL", sent.request.cseq()) == null;
    }

    private void reply(SipMessage request, int status) {
        SipMessage response = dialog.response(request, status);
        respond(status == 603 ? new SipMessage("SIP/2.0 603 Decline", response.headers(), "") : response);
    }

    private void checkSession(SipMessage message) {
        Sdp sdp = Sdp.of(message);
        if (sdp != null) {
            reportViolation(message, history.take(sdp));
        }
    }

    private void reportViolation(SipMessage message, @Nullable String wrong) {
        if (wrong != null) {
            flow.report("the " + role + " got " + Flow.label(message) + ", but " + wrong);
        }
    }
}
