package org.eatf.sip.wire;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.text.SipText;
import org.eatf.sip.text.Via;
import org.eatf.sip.tls.Tls;
import org.jspecify.annotations.Nullable;

/** The adaptor's sockets. Apart from {@link #listen}, {@link #listeners} and {@link #socketDelay}, only the loop may call. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Network {
    /** What the native transport puts before the system's own words. */
    private static final Pattern SYSTEM_CALL = Pattern.compile("^\\w+\\(\\.\\.\\) failed[^:]*: ");

    /** A response may find its request's connection dead, and then the one that this node had opened to the same peer. */
    private static final int MOST_RETRANSMISSIONS = 2;

    private static final int TRIES_FOR_A_FREE_PORT = 20;
    private static final List<Transport> IN_THE_CLEAR = List.of(Transport.UDP, Transport.TCP);
    private static final List<Transport> ALL = List.of(Transport.values());

    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Gate gate;
    private final Loop loop;
    private final @Nullable Tls tls;
    private final Connections connections;
    private final int dscp;

    public Network(Gate gate, Loop loop, @Nullable Tls tls, Duration t1) {
        this(gate, loop, tls, t1, 0);
    }

    /** Every socket marks its packets with the code point {@code dscp}. */
    public Network(Gate gate, Loop loop, @Nullable Tls tls, Duration t1, int dscp) {
        this.dscp = dscp;
        this.tls = tls;
        this.gate = gate;
        this.loop = loop;
        connections = new Connections(gate, loop, tls, t1, dscp);
    }

    /** Opens an address for UDP and TCP, and its host for TLS. Closing the loop closes it. */
    public void listen(InetSocketAddress address, @Nullable HostPort advertised) throws IOException {
        Listener listener = listenInTheClear(address, advertised);
        if (tls != null) {
            listener.serveTlsOn(listenForTls(listener, tls.config().port()));
        }
        listeners.add(listener);
        listener.udp().start();
    }

    /** Listen addresses that differ only in their ports share one TLS port. */
    private int listenForTls(Listener listener, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(listener.address().getAddress(), port);
        for (Listener earlier : listeners) {
            if (earlier.address().getAddress().equals(address.getAddress())) {
                return earlier.tlsPort();
            }
        }
        Channel socket = bind(
                address,
                Transport.TLS,
                () -> tcpBootstrap(listener, Transport.TLS).bind(address));
        return ((InetSocketAddress) socket.localAddress()).getPort();
    }

    private Listener listenInTheClear(InetSocketAddress address, @Nullable HostPort advertised) throws IOException {
        for (int tries = 1; ; tries++) {
            Channel udp = bind(address, Transport.UDP, () -> UdpSockets.bind(address, loop, dscp));
            Listener listener = new Listener(
                    new InetSocketAddress(address.getAddress(), ((InetSocketAddress) udp.localAddress()).getPort()),
                    advertised,
                    udp,
                    gate,
                    loop,
                    dscp);
            try {
                bind(
                        listener.address(),
                        Transport.TCP,
                        () -> tcpBootstrap(listener, Transport.TCP).bind(listener.address()));
                return listener;
            } catch (IOException e) {
                udp.close().awaitUninterruptibly();
                if (address.getPort() != 0 || tries == TRIES_FOR_A_FREE_PORT) {
                    throw e;
                }
            }
        }
    }

    private static Channel bind(InetSocketAddress address, Transport transport, Supplier<ChannelFuture> binding)
            throws IOException {
        ChannelFuture bound = binding.get().awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException("Cannot listen for SIP on " + Addresses.hostPort(address) + " (" + transport + "): "
                    + describe(bound.cause()));
        }
        return bound.channel();
    }

    private ServerBootstrap tcpBootstrap(Listener listener, Transport transport) {
        ChannelFactory<ServerChannel> sockets = () -> Sockets.tcpServer(listener.address(), dscp);
        return new ServerBootstrap()
                .group(loop.thread())
                .channelFactory(sockets)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        connections.accept(listener, transport, channel);
                    }
                });
    }

    static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return SYSTEM_CALL.matcher(message).replaceFirst("");
    }

    public List<Listener> listeners() {
        return List.copyOf(listeners);
    }

    /** Those that may be used, the default first. */
    public List<Transport> transports() {
        if (tls == null) {
            return IN_THE_CLEAR;
        }
        return tls.config().only() ? List.of(Transport.TLS) : ALL;
    }

    /** How long datagrams now wait in the fullest socket. */
    public Duration socketDelay() {
        long longest = 0;
        for (Listener listener : listeners) {
            longest = Math.max(longest, listener.udp().delay());
        }
        return Duration.ofNanos(longest);
    }

    /** The flow from the listener that suits a peer best, or null if none has its IP version and transport. */
    public @Nullable Flow flowTo(Transport transport, InetSocketAddress peer, String host) {
        if (!transports().contains(transport)) {
            return null;
        }
        Listener best = null;
        int bestFitness = -1;
        for (Listener listener : listeners) {
            int fitness = listener.fitness(peer.getAddress());
            if (fitness > bestFitness) {
                best = listener;
                bestFitness = fitness;
            }
        }
        return best == null ? null : new Flow(best, transport, peer, host, null);
    }

    /** The flow for a response without a transaction, from what {@link Gate} noted in the request's Via. */
    public @Nullable Flow flowBack(Via via) {
        InetAddress address = Addresses.literal(
                Objects.requireNonNullElse(via.received(), via.sentBy().host()));
        if (address == null) {
            return null;
        }
        Transport transport =
                switch (via.transport()) {
                    case "UDP" -> Transport.UDP;
                    case "TLS" -> Transport.TLS;
                    default -> Transport.TCP;
                };
        int port = via.sourcePort() == 0 ? transport.portOf(via.sentBy()) : via.sourcePort();
        Flow direct = flowTo(
                transport, new InetSocketAddress(address, port), via.sentBy().host());
        return direct == null ? null : Flow.backTo(direct.listener(), transport, direct.peer(), via, null);
    }

    /** Sends a message that gets no response. It goes again if its connection ends before the far host has it. */
    public void send(SipMessage message, Flow flow) {
        sendOneWay(message, flow, MOST_RETRANSMISSIONS);
    }

    private void sendOneWay(SipMessage message, Flow flow, int retransmissions) {
        Delivery delivery = new Delivery() {
            @Override
            public void failed(String cause) {}

            @Override
            public void unacknowledged(boolean timedOut) {
                if (retransmissions > 0) {
                    sendOneWay(message, flow, retransmissions - 1);
                }
            }
        };
        send(message, flow, delivery).run();
    }

    /** Sends without waiting. Returns what stops the watch on the connection. */
    public Runnable send(SipMessage message, Flow flow, Delivery delivery) {
        if (flow.transport() == Transport.UDP) {
            InetSocketAddress local = flow.local();
            gate.leaving(
                    message,
                    Transport.UDP,
                    local == null ? flow.listener().addressFor(flow.peer().getAddress()) : local,
                    flow.peer());
            flow.listener()
                    .udp()
                    .send(message.wireText(), flow, failure -> loop.execute(() -> delivery.failed(describe(failure))));
            return () -> {};
        }
        try {
            Connection connection = connections.to(flow);
            connection.watch(delivery);
            connection.send(message, delivery);
            return () -> connection.unwatch(delivery);
        } catch (ChannelException e) {
            loop.execute(() -> delivery.failed(describe(e)));
            return () -> {};
        }
    }

    /** @deprecated Use {@link #send(SipMessage, Flow)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void send(SipText text, Flow flow) {
        send(text.message(), flow);
    }

    /** @deprecated Use {@link #send(SipMessage, Flow, Delivery)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Runnable send(SipText text, Flow flow, Delivery delivery) {
        return send(text.message(), flow, delivery);
    }
}
