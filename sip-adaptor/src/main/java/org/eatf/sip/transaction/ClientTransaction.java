package org.eatf.sip.transaction;

import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.OwnMessages;
import org.eatf.sip.wire.Delivery;
import org.eatf.sip.wire.Transport;

/** The client transaction of one request with one server. Only the loop may call. */
final class ClientTransaction implements Delivery {

    /** Hears of every response up to the first final one, or else of one failure. */
    interface Owner {
        void responded(ClientTransaction transaction, SipMessage response);

        void failed(ClientTransaction transaction, boolean sent, String cause);

        /** Whether the request would go to the same server over UDP, if this transaction could not be sent. */
        default boolean canFallBackToUdp(ClientTransaction transaction) {
            return false;
        }
    }

    private static final Owner NO_OWNER = new Owner() {
        @Override
        public void responded(ClientTransaction transaction, SipMessage response) {}

        @Override
        public void failed(ClientTransaction transaction, boolean sent, String cause) {}
    };

    private final Transactions layer;
    private final RoutedRequest routed;
    private final SipMessage request;
    private final StateMachine machine;
    private Owner owner;
    private Runnable unwatch = () -> {};
    private boolean answered;
    private boolean reconnected;
    private boolean withdrawn;

    ClientTransaction(Transactions layer, RoutedRequest routed, Owner owner) {
        this.layer = layer;
        this.routed = routed;
        this.owner = owner;
        request = routed.message();
        machine = new StateMachine(
                layer.timers, routed.firstHop().transport() != Transport.UDP, this::transmit, this::timeOut);
    }

    void start() {
        layer.clients.add(request, this);
        machine.take(request.is(Request.INVITE) ? InviteClient.start(request) : NonInviteClient.start(request));
    }

    /** Starts an INVITE to which another process has had a provisional response. */
    void startInProceeding(boolean retransmit) {
        layer.clients.add(request, this);
        answered = true;
        Transition proceeding = InviteClient.proceed(request);
        machine.take(retransmit ? proceeding.sending(request) : proceeding);
    }

    RoutedRequest routed() {
        return routed;
    }

    boolean wasAnswered() {
        return answered;
    }

    private void transmit(SipMessage message) {
        if (message.is(Request.ACK)) {
            layer.network.send(message, routed.firstHop());
        } else {
            unwatch = layer.network.send(message, routed.firstHop(), this);
        }
    }

    /** Returns whether the owner was told, which it is not of anything after the final response. */
    boolean receive(SipMessage response) {
        unwatch.run();
        answered = true;
        Transition transition = machine.state().onResponse(response);
        machine.take(transition);
        if (machine.state() instanceof State.Remnant) {
            layer.clients.complete(request);
            stop();
        } else if (machine.state() instanceof State.Terminated) {
            stop();
        }
        if (transition.passUp()) {
            (response.status() < Response.OK ? owner : releaseOwner()).responded(this, response);
        }
        return transition.passUp();
    }

    /** The INVITE has been cancelled, and is given up if no final response follows (RFC 3261 9.1). */
    void noteCancel() {
        if (machine.state() instanceof InviteClient.Proceeding proceeding) {
            machine.take(proceeding.onCancel());
        }
    }

    /** Another server has the request: stop retransmitting it here, and cancel it if it rings here too. */
    void withdraw() {
        withdrawn = true;
        unwatch.run();
        machine.stopRetransmitting();
        cancelIfRinging(machine.state());
    }

    private void cancelIfRinging(State state) {
        if (state instanceof InviteClient.Proceeding) {
            noteCancel();
            RoutedRequest cancel =
                    new RoutedRequest(OwnMessages.cancel(request), routed.flow(), routed.via(), routed.dispatcher());
            new ClientTransaction(layer, cancel, NO_OWNER).start();
        }
    }

    @Override
    public void failed(String cause) {
        if (!answered) {
            fail(false, cause);
        }
    }

    /** The peer may have closed an idle connection just as we wrote. If it has the request, it absorbs this copy. */
    @Override
    public void connectionClosed() {
        if (withdrawn || answered || machine.state() instanceof State.Terminated) {
            return;
        }
        if (reconnected) {
            fail(false, "it closes the connection, or does not acknowledge what it is sent");
        } else {
            reconnected = true;
            transmit(request);
        }
    }

    @Override
    public void unacknowledged(boolean timedOut) {
        if (timedOut && owner.canFallBackToUdp(this)) {
            failed("its connection is dead");
        } else {
            connectionClosed();
        }
    }

    private void timeOut(State last) {
        // Nobody will take this call any more, so it must not ring on.
        cancelIfRinging(last);
        fail(true, "it does not answer");
    }

    private void fail(boolean sent, String cause) {
        unwatch.run();
        stop();
        releaseOwner().failed(this, sent, cause);
    }

    /** The owner hears of one outcome, and waiting for retransmissions must not keep the SBB's request in memory. */
    private Owner releaseOwner() {
        Owner last = owner;
        owner = NO_OWNER;
        return last;
    }

    private void stop() {
        machine.terminate();
        layer.clients.remove(request, this);
    }
}
