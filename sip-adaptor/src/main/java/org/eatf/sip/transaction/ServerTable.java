package org.eatf.sip.transaction;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.text.Via;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Flow;
import org.eatf.sip.wire.Transport;

/** Finds the server transaction of a request or a response, by one look-up. Only the loop may change it. */
final class ServerTable {

    /** RFC 3261 17.2.3, with Call-ID and CSeq so that a peer whose branches are not unique loses no request. */
    record Key(String branch, HostPort sentBy, String callId, long sequence, String method) {

        static Key of(SipMessage message, String method) {
            return new Key(message.branch(), Via.of(message).sentBy(), message.callId(), message.cseq(), method);
        }
    }

    private final Map<Key, IncomingRequest> live = new ConcurrentHashMap<>();
    /** INVITEs in the Accepted state, each with the flow that retransmissions of its 2xx take. */
    private final Remnants<Key, Flow> accepted;
    /** Other requests in the Completed state. */
    private final Remnants<Key, State> completed;

    /** Failures of INVITEs that another process received, until their ACK. */
    private final Map<Key, StateMachine> inheritedFailures = new ConcurrentHashMap<>();

    private final Transactions layer;

    ServerTable(Transactions layer) {
        this.layer = layer;
        accepted = new Remnants<>(layer.timers, Timer.TIMER_L);
        completed = new Remnants<>(layer.timers, Timer.TIMER_J);
    }

    void receive(SipMessage request, Flow flow) {
        boolean ack = request.is(Request.ACK);
        Key key = Key.of(request, ack ? Request.INVITE : request.method());
        IncomingRequest known = live.get(key);
        if (known != null) {
            known.receive(request, flow);
        } else if (inheritedFailures.containsKey(key)) {
            StateMachine failure = inheritedFailures.get(key);
            failure.take(failure.state().onRequest(request));
        } else if (ack) {
            layer.user.ack(request);
        } else if (accepted.get(key) != null) {
            accepted.put(key, flow);
        } else {
            State remnant = completed.get(key);
            if (remnant == null) {
                begin(key, request, flow);
            } else {
                take(remnant.onRequest(request), flow);
            }
        }
    }

    boolean hasInvite(SipMessage invite) {
        Key key = Key.of(invite, Request.INVITE);
        return live.containsKey(key) || accepted.get(key) != null;
    }

    private void begin(Key key, SipMessage request, Flow flow) {
        IncomingRequest incoming = new IncomingRequest(layer, key, request, flow);
        live.put(key, incoming);
        incoming.start(request.is(Request.CANCEL) ? live.get(Key.of(request, Request.INVITE)) : null);
    }

    void respond(SipMessage response) {
        Key key = Key.of(response, response.method());
        IncomingRequest incoming = live.get(key);
        if (incoming != null) {
            incoming.respond(response);
            return;
        }
        if (completed.get(key) != null) {
            return;
        }
        Flow flow = accepted.get(key);
        if (flow != null) {
            take(new InviteServer.Accepted().onResponse(response), flow);
            return;
        }
        flow = layer.network.flowBack(Via.of(response));
        if (flow == null) {
            layer.counters.add(Counter.TRANSPORT_FAILURES);
        } else if (response.is(Request.INVITE) && response.status() >= 300 && flow.transport() == Transport.UDP) {
            repeatUntilAck(key, response, flow);
        } else {
            send(response, flow);
        }
    }

    /** The sender has had a 100, and no longer retransmits its INVITE, so nothing else would make up for a lost failure. */
    private void repeatUntilAck(Key key, SipMessage failure, Flow flow) {
        StateMachine machine = new StateMachine(
                layer.timers, false, response -> send(response, flow), last -> inheritedFailures.remove(key));
        if (inheritedFailures.putIfAbsent(key, machine) == null) {
            machine.take(InviteServer.fail(failure));
        }
    }

    /** A remnant's transitions only ever send. */
    private void take(Transition transition, Flow flow) {
        if (transition.send() != null) {
            send(transition.send(), flow);
        }
    }

    void send(SipMessage response, Flow flow) {
        layer.network.send(Rewriting.withOwnAddress(response, flow.ownUri()), flow);
    }

    void keep(Key key, State remnant, Flow flow) {
        if (remnant instanceof InviteServer.Accepted) {
            accepted.put(key, flow);
        } else {
            completed.put(key, remnant);
        }
    }

    void remove(Key key, IncomingRequest incoming) {
        live.remove(key, incoming);
    }

    int size() {
        return live.size() + accepted.size() + completed.size() + inheritedFailures.size();
    }
}
