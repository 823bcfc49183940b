package org.eatf.sip.transaction;

import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPServerTransactionImpl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Future;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.text.SipText;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/** A server transaction. Apart from the methods of JAIN SIP's interface, only the loop may call. */
public final class IncomingRequest extends Activity implements ServerTransaction {
    private final ServerTable.Key key;
    private final Machine machine;
    private final Future<?> neglect;
    private Flow flow;
    private @Nullable SipText lastResponse;
    private boolean announced;

    IncomingRequest(Transactions layer, ServerTable.Key key, SipText text, Flow flow) {
        super(layer, VerbatimMessages.request(text), text);
        this.key = key;
        this.flow = flow;
        machine = new Machine(new FlowChannel(layer.stack, flow, outline -> transmit()));
        machine.setRetransmitTimer(getRetransmitTimer());
        machine.setApplicationData((Runnable) this::remove);
        // Without an interface the machine would answer a CANCEL itself.
        machine.setRequestInterface((outline, channel) -> {});
        machine.processRequest(Outline.request(text), machine.getMessageChannel());
        enter(TransactionState.TRYING);
        // A request that the SBB never answers must not be held for ever.
        Timers timers = layer.timers;
        Duration longest = text.is(Request.INVITE) ? timers.ringing() : timers.timeout();
        neglect = layer.loop.schedule(longest.plus(timers.timeout()), this::stop);
    }

    void announce(@Nullable IncomingRequest cancelled) {
        announced = true;
        layer.user.request(this, cancelled);
    }

    /** Takes a repeat of the request, or the ACK of its failure. */
    void absorb(SipText request, Flow latest) {
        if (!request.is(Request.ACK)) {
            if (latest.transport() == flow.transport()) {
                flow = latest;
            }
            machine.processRequest(Outline.request(request), machine.getMessageChannel());
        } else if (TransactionState.COMPLETED.equals(machine.getState())) {
            machine.processRequest(Outline.request(request), machine.getMessageChannel());
            enter(TransactionState.CONFIRMED);
        }
    }

    void respond(SipText response) {
        if (lastResponse != null && lastResponse.status() >= Response.OK) {
            return;
        }
        lastResponse = response;
        boolean isFinal = response.status() >= Response.OK;
        enter(isFinal ? TransactionState.COMPLETED : TransactionState.PROCEEDING);
        // For these the table absorbs repeats. The machine would keep the whole transaction for 32 s to do so.
        if (response.isSuccess() && text.is(Request.INVITE)) {
            transmit();
            layer.servers.accept(key, flow);
            stop();
        } else if (isFinal && !text.is(Request.INVITE) && flow.transport() == Transport.UDP) {
            transmit();
            layer.servers.complete(key, response);
            stop();
        } else {
            sendByMachine(response);
            if (isFinal) {
                end();
            }
        }
    }

    private void sendByMachine(SipText response) {
        try {
            machine.sendMessage(Outline.response(response));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void transmit() {
        if (lastResponse != null) {
            layer.servers.send(lastResponse, flow);
        }
    }

    private void end() {
        neglect.cancel(false);
        if (announced) {
            announced = false;
            layer.user.ended(this);
        }
    }

    private void stop() {
        machine.setState(TransactionState._TERMINATED);
        machine.tick.stop();
        remove();
    }

    private void remove() {
        enter(TransactionState.TERMINATED);
        layer.servers.remove(key, this);
        end();
    }

    @Override
    public void sendResponse(Response response) throws SipException {
        if (!ServerTable.Key.of(VerbatimMessages.textOf(response), text.method())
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

    /** The reference implementation's state machine, made to send our text on our flow. */
    private final class Machine extends SIPServerTransactionImpl {

        final ReferenceStack.Tick tick = layer.stack.newTick();

        Machine(FlowChannel channel) {
            super(layer.stack, channel);
        }

        @Override
        public void startTransactionTimer() {
            tick.startWith(super::startTransactionTimer);
        }

        @Override
        protected void sendResponse(SIPResponse outline) {
            transmit();
        }

        @Override
        public void resendLastResponseAsBytes() {
            transmit();
        }
    }
}
