package org.eatf.sip.transaction;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import javax.sip.message.Request;
import org.eatf.sip.text.Derived;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.text.Rewrites;
import org.eatf.sip.text.SipText;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Flow;

/** Finds the server transaction of a request or a response, by one look-up. Only the loop may change it. */
final class ServerTable {

    /** RFC 3261 17.2.3, with Call-ID and CSeq so that a peer whose branches are not unique loses no request. */
    record Key(String branch, HostPort sentBy, String callId, long sequence, String method) {

        static Key of(SipText message, String method) {
            return new Key(
                    message.via().branch(), message.via().sentBy(), message.callId(), message.sequence(), method);
        }
    }

    private final Map<Key, IncomingRequest> live = new ConcurrentHashMap<>();
    /** INVITEs that got a 2xx (RFC 6026): their repeats are absorbed, and repeats of the 2xx go the same way. */
    private final Lingering<Key, Flow> accepted;
    /** The final responses to other requests, for Timer J. Their text is a fraction of a whole transaction. */
    private final Lingering<Key, String> completed;

    private final Transactions layer;

    ServerTable(Transactions layer) {
        this.layer = layer;
        // The SBB repeats its 2xx for as long, and the last repeat must still find the connection.
        accepted = new Lingering<>(layer.loop, layer.timers.timeout().plus(layer.timers.t1()));
        completed = new Lingering<>(layer.loop, layer.timers.timeout());
    }

    void receive(SipText request, Flow flow) {
        boolean ack = request.is(Request.ACK);
        Key key = Key.of(request, ack ? Request.INVITE : request.method());
        IncomingRequest known = live.get(key);
        if (known != null) {
            known.absorb(request, flow);
        } else if (ack) {
            layer.user.ack(request);
        } else if (accepted.get(key) != null) {
            accepted.put(key, flow);
        } else if (!repeatFinalResponse(key, flow)) {
            begin(key, request, flow);
        }
    }

    private boolean repeatFinalResponse(Key key, Flow flow) {
        String response = completed.get(key);
        if (response != null) {
            send(Objects.requireNonNull(SipText.parse(response)), flow);
        }
        return response != null;
    }

    boolean hasInvite(SipText invite) {
        Key key = Key.of(invite, Request.INVITE);
        return live.containsKey(key) || accepted.get(key) != null;
    }

    private void begin(Key key, SipText request, Flow flow) {
        IncomingRequest incoming = new IncomingRequest(layer, key, request, flow);
        live.put(key, incoming);
        if (request.is(Request.INVITE)) {
            incoming.respond(Derived.trying(request));
        }
        incoming.announce(request.is(Request.CANCEL) ? live.get(Key.of(request, Request.INVITE)) : null);
    }

    void respond(SipText response) {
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
        if (flow == null) {
            flow = layer.network.flowBack(response.via());
        } else if (!response.isSuccess()) {
            return;
        }
        if (flow == null) {
            layer.counters.add(Counter.TRANSPORT_FAILURES);
        } else {
            send(response, flow);
        }
    }

    void send(SipText response, Flow flow) {
        layer.network.send(Rewrites.answerFrom(response, flow.ownUri()), flow);
    }

    void accept(Key key, Flow flow) {
        accepted.put(key, flow);
        live.remove(key);
    }

    void complete(Key key, SipText response) {
        completed.put(key, response.text());
    }

    void remove(Key key, IncomingRequest incoming) {
        live.remove(key, incoming);
    }

    int size() {
        return live.size() + accepted.size() + completed.size();
    }
}
