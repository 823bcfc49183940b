package org.eatf.sip.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.MessageChecks;
import org.eatf.sip.internal.OwnMessages;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.SipText;
import org.eatf.sip.text.Via;

/** What every message passes: it is counted and tapped, and only a well-formed one from a trusted peer gets in. */
public final class Gate {
    private static final int MOST_HEADERS = 1000;

    private final Supplier<TrustedPeers> trustedPeers;
    private final boolean tlsOnly;
    private final WireTap tap;
    private final Counters counters;
    private final Loop loop;
    private Screen screen = (request, source) -> Screen.Verdict.PASS;
    private BiConsumer<SipMessage, Flow> receiver = (message, flow) -> {};

    /** The socket or connection on which something came in. */
    interface Port {
        Listener listener();

        Transport transport();

        InetSocketAddress local();

        InetSocketAddress source();

        /** Sends without a transaction, and without opening a connection. */
        void reply(String text, Flow flow);
    }

    public Gate(Supplier<TrustedPeers> trustedPeers, boolean tlsOnly, WireTap tap, Counters counters, Loop loop) {
        this.tlsOnly = tlsOnly;
        this.trustedPeers = trustedPeers;
        this.tap = tap;
        this.counters = counters;
        this.loop = loop;
    }

    /** Sets who gets each admitted message, with the flow for its responses. Call it before a socket opens. */
    public void setReceiver(Screen newScreen, BiConsumer<SipMessage, Flow> newReceiver) {
        screen = newScreen;
        receiver = newReceiver;
    }

    /** @deprecated Use {@link #setReceiver}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void deliverTo(Screen newScreen, BiConsumer<SipText, Flow> newReceiver) {
        setReceiver(newScreen, (message, flow) -> newReceiver.accept(SipText.of(message), flow));
    }

    boolean trusts(InetSocketAddress peer, Transport transport) {
        return (transport == Transport.TLS || !tlsOnly) && trustedPeers.get().contains(peer.getAddress());
    }

    void count(Counter counter) {
        counters.add(counter);
    }

    void admit(SipMessage message, String bytes, Port port, boolean tooLarge) {
        if (!message.isSip()) {
            // Line ends or NULs alone, or nothing at all, keep a NAT binding open.
            if (!bytes.chars().allMatch(c -> c == 0 || Character.isWhitespace(c))) {
                junk(message, bytes, port);
            }
            return;
        }
        Via via = Via.of(message);
        Flow flow = Flow.backTo(port.listener(), port.transport(), port.source(), via, port.local());
        if (!trusts(port.source(), port.transport())) {
            count(Counter.UNTRUSTED);
            discarded(true, message, bytes, port, port.source());
            if (MessageChecks.isAnswerable(message)) {
                SipMessage forbidden = refusalOf(message, port, Refusal.FORBIDDEN);
                discarded(false, forbidden, forbidden.wireText(), port, replyAddress(port, flow));
                port.reply(forbidden.wireText(), flow);
            }
            return;
        }
        count(Counter.RECEIVED);
        Refusal defect = MessageChecks.defect(message, via);
        if (tooLarge || message.fieldCount() > MOST_HEADERS) {
            refuse(message, bytes, port, flow, Refusal.TOO_LARGE, Counter.TOO_LARGE);
        } else if (defect != null) {
            refuse(message, bytes, port, flow, defect, Counter.MALFORMED);
        } else {
            screen(message, via, bytes, port, flow);
        }
    }

    private void screen(SipMessage message, Via via, String bytes, Port port, Flow flow) {
        Screen.Verdict verdict =
                message.isRequest() ? screen.judge(message, port.source().getAddress()) : Screen.Verdict.PASS;
        switch (verdict) {
            case PASS -> {
                tap(arrived(message, bytes, port));
                receiver.accept(message.isRequest() ? noteSource(message, via, port) : message, flow);
            }
            case FORBIDDEN_TRANSFER ->
                refuse(message, bytes, port, flow, Refusal.FORBIDDEN, Counter.FORBIDDEN_TRANSFERS);
            case SHED, SHED_AGAIN -> {
                SipMessage response = refusalOf(message, port, Refusal.OVERLOADED);
                if (verdict == Screen.Verdict.SHED) {
                    count(Counter.REFUSED_FOR_OVERLOAD);
                    WireMessage sent = sent(response, port.transport(), port.local(), replyAddress(port, flow));
                    loop.guard(() -> tap.sawShed(arrived(message, bytes, port), sent));
                }
                count(Counter.SENT);
                port.reply(response.wireText(), flow);
            }
            case ACK_OF_SHED -> {}
        }
    }

    private void refuse(SipMessage message, String bytes, Port port, Flow flow, Refusal refusal, Counter counter) {
        tap(arrived(message, bytes, port));
        count(counter);
        if (MessageChecks.isAnswerable(message)) {
            SipMessage response = refusalOf(message, port, refusal);
            leaving(response, port.transport(), port.local(), replyAddress(port, flow));
            port.reply(response.wireText(), flow);
        }
    }

    private static InetSocketAddress replyAddress(Port port, Flow flow) {
        return port.transport() == Transport.UDP ? flow.peer() : port.source();
    }

    void junk(SipMessage message, String bytes, Port port) {
        count(Counter.NOT_SIP);
        discarded(true, message, bytes, port, port.source());
    }

    private void discarded(boolean inbound, SipMessage message, String bytes, Port port, InetSocketAddress peer) {
        loop.guard(() -> tap.sawDiscarded(
                new WireMessage(inbound, port.transport(), port.local(), peer, "", "", "", bytes, message)));
    }

    void leaving(SipMessage message, Transport transport, InetSocketAddress local, InetSocketAddress peer) {
        count(Counter.SENT);
        tap(sent(message, transport, local, peer));
    }

    private void tap(WireMessage message) {
        // The call goes on even if it cannot be recorded.
        loop.guard(() -> tap.saw(message));
    }

    private static WireMessage arrived(SipMessage message, String bytes, Port port) {
        return WireMessage.of(true, port.transport(), port.local(), port.source(), bytes, message);
    }

    private static WireMessage sent(
            SipMessage message, Transport transport, InetSocketAddress local, InetSocketAddress peer) {
        return WireMessage.of(false, transport, local, peer, message.wireText(), message);
    }

    private static SipMessage refusalOf(SipMessage request, Port port, Refusal refusal) {
        return OwnMessages.refusal(noteSource(request, Via.of(request), port), refusal);
    }

    private static SipMessage noteSource(SipMessage request, Via via, Port port) {
        InetAddress source = port.source().getAddress();
        boolean plain = via.rport() == null
                && via.received() == null
                && source.equals(Addresses.literal(via.sentBy().host()));
        return plain || via.transport().isEmpty()
                ? request
                : Rewriting.noteSource(
                        request, Addresses.bare(source), port.source().getPort());
    }
}
