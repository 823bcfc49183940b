package org.eatf.sip.transaction;

import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/** A server transaction. Apart from the methods of JAIN SIP's interface, only the loop may call. */
public final class IncomingRequest extends Activity implements ServerTransaction {
    private final ServerTable.Key key;
    private final StateMachine machine;
    private Flow flow;
    private boolean announced;

    IncomingRequest(Transactions layer, ServerTable.Key key, SipMessage message, Flow flow) {
        super(layer, VerbatimMessages.request(message), message);
        this.key = key;
        this.flow = flow;
        machine = new StateMachine(layer.timers, flow.transport() != Transport.UDP, this::transmit, last -> stop());
    }

    void start(@Nullable IncomingRequest cancelled) {
        take(message.is(Request.INVITE) ? InviteServer.start(message) : NonInviteServer.start());
        announced = true;
        layer.user.request(this, cancelled);
    }

    /** Takes a retransmission of the request, or the ACK of its failure. */
    void receive(SipMessage request, Flow latest) {
        if (!request.is(Request.ACK) && latest.transport() == flow.transport()) {
            flow = latest;
        }
        take(machine.state().onRequest(request));
    }

    void respond(SipMessage response) {
        take(machine.state().onResponse(response));
    }

    private void take(Transition transition) {
        machine.take(transition);
        State state = machine.state();
        if (state instanceof State.Remnant) {
            layer.servers.keep(key, state, flow);
            stop();
        } else if (state instanceof State.Terminated) {
            stop();
        } else if (state instanceof InviteServer.Completed) {
            enter(TransactionState.COMPLETED);
            endActivity();
        } else if (state instanceof InviteServer.Confirmed) {
            enter(TransactionState.CONFIRMED);
        } else {
            enter(state instanceof NonInviteServer.Trying ? TransactionState.TRYING : TransactionState.PROCEEDING);
        }
    }

    private void transmit(SipMessage response) {
        layer.servers.send(response, flow);
    }

    private void endActivity() {
        if (announced) {
            announced = false;
            layer.user.ended(this);
        }
    }

    private void stop() {
        machine.terminate();
        enter(TransactionState.TERMINATED);
        layer.servers.remove(key, this);
        endActivity();
    }

    @Override
    public void sendResponse(Response response) throws SipException {
        if (!ServerTable.Key.of(VerbatimMessages.messageOf(response), message.method())
                .equals(key)) {
            throw new SipException("The response does not belong to this transaction");
        }
        layer.sendResponse(response);
    }

    @Override
    public void enableRetransmissionAlerts() throws SipException {
        throw new SipException("There are no retransmission alerts: repeat a 2xx on a SLEE timer");
    }

    @Override
    public void terminate() {
        layer.loop.execute(this::stop);
    }
}
