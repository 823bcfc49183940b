package org.eatf.sip.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eatf.sip.text.Derived;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.Rewrites;
import org.eatf.sip.text.SipText;
import org.eatf.sip.text.Via;

/** What every message passes: it is counted and tapped, and only a well-formed one from a trusted peer gets in. */
public final class Gate {
    private final Supplier<TrustedPeers> trustedPeers;
    private final WireTap tap;
    private final Counters counters;
    private final Loop loop;
    private BiConsumer<SipText, Flow> receiver = (message, flow) -> {};

    /** The socket or connection on which something came in. */
    interface Port {
        Listener listener();

        Transport transport();

        InetSocketAddress local();

        InetSocketAddress source();

        /** Sends without a transaction, and without opening a connection. */
        void reply(String text, Flow flow);
    }

    public Gate(Supplier<TrustedPeers> trustedPeers, WireTap tap, Counters counters, Loop loop) {
        this.trustedPeers = trustedPeers;
        this.tap = tap;
        this.counters = counters;
        this.loop = loop;
    }

    /** Sets who gets each admitted message, with the flow for its responses. Call it before a socket opens. */
    public void deliverTo(BiConsumer<SipText, Flow> newReceiver) {
        receiver = newReceiver;
    }

    boolean trusts(InetSocketAddress peer) {
        return trustedPeers.get().contains(peer.getAddress());
    }

    void count(Counter counter) {
        counters.add(counter);
    }

    void admit(String bytes, Port port, boolean tooLarge) {
        SipText message = SipText.parse(bytes);
        if (message == null) {
            // Line ends alone, or nothing at all, keep a NAT binding open.
            if (!bytes.isBlank()) {
                junk(bytes, port);
            }
            return;
        }
        Flow flow = Flow.backTo(port.listener(), port.transport(), port.source(), message.via());
        InetSocketAddress replyTo = port.transport() == Transport.UDP ? flow.peer() : port.source();
        if (!trusts(port.source())) {
            count(Counter.UNTRUSTED);
            discarded(true, bytes, port, port.source());
            if (message.isAnswerable()) {
                String forbidden = Derived.refusal(noteSource(message, port), Refusal.UNTRUSTED)
                        .text();
                discarded(false, forbidden, port, replyTo);
                port.reply(forbidden, flow);
            }
            return;
        }
        count(Counter.RECEIVED);
        tap(true, message, bytes, port.transport(), port.local(), port.source());
        Refusal refusal = tooLarge ? Refusal.TOO_LARGE : message.defect();
        if (refusal == null) {
            receiver.accept(message.isRequest() ? noteSource(message, port) : message, flow);
            return;
        }
        count(tooLarge ? Counter.TOO_LARGE : Counter.MALFORMED);
        if (message.isAnswerable()) {
            SipText response = Derived.refusal(noteSource(message, port), refusal);
            leaving(response, port.transport(), port.local(), replyTo);
            port.reply(response.text(), flow);
        }
    }

    void junk(String bytes, Port port) {
        count(Counter.NOT_SIP);
        discarded(true, bytes, port, port.source());
    }

    private void discarded(boolean inbound, String bytes, Port port, InetSocketAddress peer) {
        loop.guard(() ->
                tap.sawDiscarded(new WireMessage(inbound, port.transport(), port.local(), peer, "", "", "", bytes)));
    }

    void leaving(SipText message, Transport transport, InetSocketAddress local, InetSocketAddress peer) {
        count(Counter.SENT);
        tap(false, message, message.text(), transport, local, peer);
    }

    private void tap(
            boolean inbound,
            SipText message,
            String bytes,
            Transport transport,
            InetSocketAddress local,
            InetSocketAddress peer) {
        // The call goes on even if it cannot be recorded.
        loop.guard(() -> tap.saw(new WireMessage(
                inbound, transport, local, peer, message.callId(), message.fromTag(), message.toTag(), bytes)));
    }

    private static SipText noteSource(SipText request, Port port) {
        Via via = request.via();
        InetAddress source = port.source().getAddress();
        boolean plain = via.rport() == null
                && via.received() == null
                && source.equals(Addresses.literal(via.sentBy().host()));
        return plain || via.transport().isEmpty()
                ? request
                : Rewrites.noteSource(
                        request, Addresses.bare(source), port.source().getPort());
    }
}
