package org.eatf.sip.wire;

import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eatf.sip.tls.Tls;
import org.jspecify.annotations.Nullable;

/** The open TCP and TLS connections, found by their far end. Only the loop may call. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connections {
    private static final int MOST_FROM_ONE_PEER = 1024;
    private static final int MOST_FROM_UNTRUSTED_PEERS = 64;
    private static final int MOST_FROM_ALL_PEERS = 4096;
    private static final String ANYONE = "";

    /** {@code identity} is what the peer has had to prove. */
    private record Ends(Listener listener, Transport transport, InetSocketAddress peer, String identity) {}

    private final Map<Ends, Connection> open = new HashMap<>();
    private final Map<InetAddress, Integer> acceptedByPeer = new HashMap<>();
    private final Gate gate;
    private final Loop loop;
    private final @Nullable Tls tls;
    private final Connection.Shared shared;
    private final Duration t1;
    private final Duration connectTime;
    private final int dscp;
    private int accepted;
    private int untrusted;

    Connections(Gate gate, Loop loop, @Nullable Tls tls, Duration t1, int dscp) {
        this.dscp = dscp;
        this.gate = gate;
        this.loop = loop;
        this.tls = tls;
        this.t1 = t1;
        // Long enough for one repeated SYN, short enough for a caller to wait out.
        connectTime = Duration.ofMillis(Math.max(2000, t1.multipliedBy(4).toMillis()));
        shared = new Connection.Shared(gate, loop, new Buffers(), t1.multipliedBy(64), connectTime);
    }

    void accept(Listener listener, Transport transport, SocketChannel channel) {
        InetSocketAddress peer = channel.remoteAddress();
        int newUntrusted = gate.trusts(peer, transport) ? 0 : 1;
        // A handshake is too costly a way to tell an untrusted peer 403.
        boolean unwanted = newUntrusted > 0 && transport == Transport.TLS;
        if (unwanted
                || accepted >= MOST_FROM_ALL_PEERS
                || acceptedByPeer.getOrDefault(peer.getAddress(), 0) >= MOST_FROM_ONE_PEER
                || untrusted + newUntrusted > MOST_FROM_UNTRUSTED_PEERS) {
            gate.count(unwanted ? Counter.UNTRUSTED : Counter.CONNECTIONS_DROPPED);
            channel.close();
            return;
        }
        accepted++;
        untrusted += newUntrusted;
        acceptedByPeer.merge(peer.getAddress(), 1, Integer::sum);
        channel.closeFuture().addListener(closed -> {
            accepted--;
            untrusted -= newUntrusted;
            acceptedByPeer.computeIfPresent(peer.getAddress(), (address, count) -> count == 1 ? null : count - 1);
        });
        SslHandler handler =
                transport == Transport.TLS ? Objects.requireNonNull(tls).asServer(shared.messageTimeout()) : null;
        adopt(channel, new Ends(listener, transport, peer, ANYONE), handler);
    }

    /**
     * The connection that a flow came on, else one to its peer, which may be still connecting. So a request goes over TLS
     * only on a connection that this node opened, to a server that has proved the name asked for.
     *
     * @throws io.netty.channel.ChannelException if no socket can be had
     */
    Connection to(Flow flow) {
        InetSocketAddress source = flow.source();
        Connection connection =
                source == null ? null : open.get(new Ends(flow.listener(), flow.transport(), source, ANYONE));
        Ends ends = new Ends(flow.listener(), flow.transport(), flow.peer(), flow.identity());
        if (connection == null || !connection.isUsable()) {
            connection = open.get(ends);
        }
        return connection != null && connection.isUsable() ? connection : connect(ends);
    }

    private Connection connect(Ends ends) {
        SslHandler handler = ends.transport() == Transport.TLS
                ? Objects.requireNonNull(tls).asClient(ends.identity(), ends.peer(), connectTime.multipliedBy(2))
                : null;
        SocketChannel channel = Sockets.tcpClient(ends.peer());
        channel.config().setConnectTimeoutMillis((int) connectTime.toMillis());
        Connection connection = adopt(channel, ends, handler);
        if (handler != null) {
            // The server may send requests too, and their responses come back by the address alone.
            handler.handshakeFuture().addListener(handshake -> {
                if (handshake.isSuccess()) {
                    register(new Ends(ends.listener(), Transport.TLS, ends.peer(), ANYONE), channel, connection);
                }
            });
        }
        InetAddress own = ends.listener().address().getAddress();
        InetSocketAddress local = own.isAnyLocalAddress() ? null : new InetSocketAddress(own, 0);
        loop.thread().register(channel);
        // Later, so that even an instant failure finds the first message waiting.
        loop.execute(() -> channel.connect(ends.peer(), local).addListener(attempt -> {
            if (!attempt.isSuccess()) {
                connection.connectFailed(Network.describe(attempt.cause()));
            }
        }));
        return connection;
    }

    private Connection adopt(SocketChannel channel, Ends ends, @Nullable SslHandler handler) {
        Sockets.keepAlive(channel, t1);
        Sockets.mark(channel, dscp);
        channel.config()
                .setTcpNoDelay(true)
                .setWriteBufferWaterMark(new WriteBufferWaterMark(Connection.UNSENT_LIMIT, Connection.UNSENT_LIMIT));
        Connection connection = new Connection(channel, ends.listener(), ends.transport(), ends.peer(), shared);
        register(ends, channel, connection);
        channel.pipeline().addLast(connection.acknowledgements());
        if (handler != null) {
            channel.pipeline().addLast(handler);
        }
        channel.pipeline().addLast(connection);
        return connection;
    }

    private void register(Ends ends, SocketChannel channel, Connection connection) {
        open.put(ends, connection);
        channel.closeFuture().addListener(closed -> open.remove(ends, connection));
    }
}
