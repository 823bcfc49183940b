package org.eatf.lab;

import java.time.Duration;
import java.util.Objects;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.lab.media.MediaEnd;
import org.eatf.settings.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * One party's dialog with the EATF, message by message. The party itself answers BYE, CANCEL and OPTIONS, sends 100
 * Trying, and acknowledges failures. Whatever waits throws a {@link LabFailure} if it is disappointed.
 */
public final class Leg {

    private final Agent agent;
    private final Flow flow;
    private final MediaEnd media;
    private final Network network;

    Leg(Agent agent, MediaEnd media, Network network) {
        this.agent = agent;
        this.flow = agent.flow;
        this.media = media;
        this.network = network;
    }

    public MediaEnd media() {
        return media;
    }

    /** Whether the dialog is answered and not yet ended. */
    public boolean isUp() {
        synchronized (flow) {
            return agent.isUp();
        }
    }

    /** The dialog's next request, to be completed and sent. */
    public SipMessage request(String method) {
        synchronized (flow) {
            return agent.dialog.request(method);
        }
    }

    /** A response, to be completed and sent. */
    public SipMessage response(SipMessage request, int status) {
        synchronized (flow) {
            return agent.dialog.response(request, status);
        }
    }

    /** Sends a request or a response, repeats it as need be, and returns it. */
    public SipMessage send(SipMessage message) {
        synchronized (flow) {
            flow.failOnFault();
            if (message.isRequest()) {
                agent.send(message);
            } else {
                agent.respond(message);
            }
            flow.failOnFault();
            return message;
        }
    }

    /** Sends 200, with an answer if the request has an offer. */
    public SipMessage accept(SipMessage request) {
        Sdp offer = Sdp.of(request);
        SipMessage ok = response(request, 200);
        return send(offer == null ? ok : media.answer(offer).into(ok));
    }

    /** Acknowledges a 2xx. */
    public void ack(SipMessage ok) {
        synchronized (flow) {
            send(agent.dialog.request("ACK", ok.cseq()));
        }
    }

    /** Sends the PRACK of a reliable provisional response. */
    public SipMessage prack(SipMessage provisional) {
        if (!provisional.isReliableProvisional()) {
            throw flow.failure("the " + agent.role + " got " + Flow.label(provisional) + ", but not reliably");
        }
        return send(request("PRACK").plus("RAck", provisional.text("rseq") + " " + provisional.cseq() + " INVITE"));
    }

    /** Withdraws an INVITE that has had a provisional response. */
    public SipMessage cancel(SipMessage invite) {
        return send(Transactions.sameTransaction("CANCEL", invite));
    }

    /**
     * Forgets the dialog without a BYE. Each later request gets this failure, as from the party or a proxy before it, and
     * can then be {@link #expect(String) expected}, an OPTIONS too.
     */
    public void drop(int status) {
        if (status < 400 || status > 699) {
            throw new IllegalArgumentException("A failure has a status from 400 to 699, not " + status);
        }
        synchronized (flow) {
            agent.drop(status);
        }
    }

    /** The EATF's next request, which must have this method. */
    public SipMessage expect(String method) {
        return expect(method, network.setup().timeout());
    }

    public SipMessage expect(String method, Duration limit) {
        synchronized (flow) {
            if (!flow.await(limit, () -> !agent.inbox.isEmpty())) {
                throw silence(method, limit);
            }
            SipMessage request = agent.inbox.remove();
            if (!request.is(method)) {
                throw flow.failure("the " + agent.role + " expected " + method + ", but got " + Flow.label(request));
            }
            return request;
        }
    }

    /** The next response to a request of this leg, 100 aside, which must have this status. */
    public SipMessage expect(int status, SipMessage request) {
        SipMessage response = nextResponse(request, network.setup().timeout());
        if (response.status() != status) {
            throw flow.failure("the " + agent.role + " expected " + status + " to its " + request.method()
                    + ", but got " + Flow.label(response));
        }
        return response;
    }

    /** The next response to a request of this leg, 100 aside. */
    public SipMessage nextResponse(SipMessage request, Duration limit) {
        synchronized (flow) {
            Exchange exchange = sent(request);
            if (!flow.await(limit, () -> exchange.unread() != null)) {
                throw silence("response to its " + request.method(), limit);
            }
            SipMessage response = Objects.requireNonNull(exchange.unread());
            exchange.markRead();
            return response;
        }
    }

    /** What the EATF makes of a request of this leg on the other leg; null if it answers the request itself. */
    public @Nullable SipMessage awaitOn(Leg other, String method, SipMessage request) {
        synchronized (flow) {
            Exchange exchange = sent(request);
            Duration limit = network.setup().timeout();
            if (!flow.await(limit, () -> !other.agent.inbox.isEmpty() || exchange.unread() != null)) {
                throw exchange.status() == 0 && request.is("INVITE")
                        ? silence(
                                "response from "
                                        + Addresses.format(network.setup().eatfFor(agent.role)),
                                limit)
                        : other.silence(method, limit);
            }
            return exchange.unread() == null ? other.expect(method) : null;
        }
    }

    /** As {@link #awaitOn}, but the request must reach the other leg. */
    public SipMessage expectOn(Leg other, String method, SipMessage request) {
        SipMessage arrived = awaitOn(other, method, request);
        if (arrived == null) {
            throw flow.failure("the " + agent.role + "'s " + Flow.label(request) + " got "
                    + Flow.label(nextResponse(request, Duration.ZERO)) + " and did not reach the lab's "
                    + other.agent.role);
        }
        return arrived;
    }

    Agent agent() {
        return agent;
    }

    /** When a request arrived, by {@link System#nanoTime()}. */
    long arrivalOf(SipMessage request) {
        synchronized (flow) {
            return Objects.requireNonNull(agent.transactions.received(request.method(), request.cseq())).startedAt;
        }
    }

    private Exchange sent(SipMessage request) {
        return Objects.requireNonNull(
                agent.transactions.sent(request.method(), request.cseq()), "not sent on this leg");
    }

    private LabFailure silence(String expected, Duration limit) {
        return flow.failure("the " + agent.role + " got no " + expected + " within " + limit.toMillis() + " ms"
                + network.anomaly());
    }
}
