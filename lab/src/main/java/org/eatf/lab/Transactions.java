package org.eatf.lab;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.wire.Link;
import org.eatf.lab.wire.Transport;
import org.eatf.settings.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * One leg's transactions (RFC 3261 17): it repeats what may be lost, absorbs what the EATF repeats, and acknowledges
 * failures. The caller holds the flow's monitor.
 */
final class Transactions {

    private static final long T1_MILLIS = 500;
    private static final long T2_MILLIS = 4000;
    static final long LIFETIME_MILLIS = 64 * T1_MILLIS;

    private final Role role;
    private final Flow flow;
    private final Network network;
    private final Map<String, Exchange> sent = new LinkedHashMap<>();
    private final Map<String, Exchange> received = new LinkedHashMap<>();
    private boolean callingOff;

    Transactions(Role role, Flow flow, Network network) {
        this.role = role;
        this.flow = flow;
        this.network = network;
    }

    Collection<Exchange> sent() {
        return List.copyOf(sent.values());
    }

    Collection<Exchange> received() {
        return List.copyOf(received.values());
    }

    @Nullable
    Exchange sent(String method, long cseq) {
        return sent.get(cseq + method);
    }

    @Nullable
    Exchange received(String method, long cseq) {
        return received.get(cseq + method);
    }

    /** From now on an unanswered INVITE is not repeated, since that could start a call that nobody plays. */
    void stopRetransmittingInvite() {
        callingOff = true;
    }

    void request(SipMessage request) {
        Link link = network.port(role).link(network.setup().transport());
        Exchange invite = sent("INVITE", request.cseq());
        if (request.is("ACK") && invite != null) {
            invite.ack = request;
            transmit(request, link);
            return;
        }
        Exchange exchange = new Exchange(request, link);
        sent.put(request.cseq() + request.method(), exchange);
        transmit(request, link);
        if (link.transport() == Transport.UDP) {
            repeat(
                    request,
                    link,
                    () -> request.is("INVITE") ? exchange.status() == 0 && !callingOff : !exchange.isFinished());
        }
    }

    void respond(Exchange exchange, SipMessage response) {
        exchange.responses.add(response);
        transmit(response, exchange.link);
        if (response.isReliableProvisional()) {
            repeat(response, exchange.link, () -> !exchange.isFinished() && !isPracked(response));
        } else if (exchange.awaitsAck() && (response.isSuccess() || exchange.link.transport() == Transport.UDP)) {
            repeat(response, exchange.link, exchange::awaitsAck);
        }
    }

    /** Whether the request is news to the leg: no repeat, and no ACK of a failure. */
    boolean acceptRequest(SipMessage request, Link back) {
        if (request.is("ACK")) {
            return acceptAck(request);
        }
        Exchange known = received(request.method(), request.cseq());
        if (known == null) {
            received.put(request.cseq() + request.method(), new Exchange(request, back));
            return true;
        }
        if (!known.request.branch().equals(request.branch())) {
            flow.report("the " + role + " got two different " + request.method() + " requests with one CSeq");
        } else if (known.status() != 0) {
            transmit(known.last(), back);
        }
        return false;
    }

    /** Whether the response is news to the leg. */
    boolean acceptResponse(SipMessage response) {
        Exchange exchange = sent(response.method(), response.cseq());
        if (exchange == null || !exchange.request.branch().equals(response.branch())) {
            flow.report("the " + role + " got " + Flow.label(response) + " for no request of its own");
            return false;
        }
        if (exchange.isFinished()) {
            acceptLateResponse(exchange, response);
            return false;
        }
        if (exchange.responses.contains(response)) {
            return false;
        }
        exchange.responses.add(response);
        if (exchange.awaitsAck() && !response.isSuccess()) {
            request(sameTransaction("ACK", exchange.request).with("To", response.text("to")));
        }
        return true;
    }

    /** A CANCEL, or the ACK of a failure (RFC 3261 9.1, 17.1.1.3). */
    static SipMessage sameTransaction(String method, SipMessage invite) {
        List<String> names = List.of("via", "route", "max-forwards", "from", "to", "call-id");
        List<Header> shared = invite.headers().stream()
                .filter(header -> names.contains(header.name()))
                .toList();
        return SipMessage.request(method, invite.requestUri()).plus(shared).plus("CSeq", invite.cseq() + " " + method);
    }

    private boolean acceptAck(SipMessage ack) {
        Exchange invite = received("INVITE", ack.cseq());
        if (invite == null || !invite.isFinished()) {
            flow.report("the " + role + " got an ACK for no final response of its own");
            return false;
        }
        boolean first = invite.ack == null;
        invite.ack = ack;
        return first && invite.last().isSuccess();
    }

    private void acceptLateResponse(Exchange exchange, SipMessage response) {
        if (response.status() < 200) {
            return;
        }
        if (response.status() != exchange.status()
                || !response.toTag().equals(exchange.last().toTag())) {
            flow.report("the " + role + " got a second final response to its " + response.method() + ": "
                    + Flow.label(response));
        } else if (exchange.ack != null) {
            transmit(exchange.ack, exchange.link);
        }
    }

    private boolean isPracked(SipMessage response) {
        String rack = response.text("rseq") + " " + response.cseq() + " INVITE";
        return received.values().stream()
                .anyMatch(exchange -> exchange.request.text("rack").equals(rack));
    }

    private void repeat(SipMessage message, Link link, BooleanSupplier needed) {
        repeatAfter(T1_MILLIS, 0, message, link, needed);
    }

    private void repeatAfter(long delay, long elapsed, SipMessage message, Link link, BooleanSupplier needed) {
        if (elapsed + delay >= LIFETIME_MILLIS) {
            return;
        }
        network.later(delay, () -> {
            synchronized (flow) {
                if (needed.getAsBoolean()) {
                    transmit(message, link);
                    repeatAfter(Math.min(2 * delay, T2_MILLIS), elapsed + delay, message, link, needed);
                }
            }
        });
    }

    private void transmit(SipMessage message, Link link) {
        String text = message.toString();
        try {
            link.send(text);
            flow.add(role, true, link.transport(), text);
        } catch (IOException e) {
            flow.report("the " + role + " cannot send to the EATF at "
                    + Addresses.format(network.setup().eatfFor(role)) + " over " + link.transport() + ": "
                    + e.getMessage());
        }
    }
}
