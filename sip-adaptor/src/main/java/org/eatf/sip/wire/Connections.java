package org.eatf.sip.wire;

import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The open TCP connections, found by their far end. Only the loop may call. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connections {
    private static final int MOST_FROM_ONE_PEER = 1024;
    private static final int MOST_FROM_UNTRUSTED_PEERS = 64;

    private record Ends(Listener listener, InetSocketAddress peer) {}

    private final Map<Ends, Connection> open = new HashMap<>();
    private final Map<InetAddress, Integer> acceptedByPeer = new HashMap<>();
    private final Gate gate;
    private final Loop loop;
    private final Duration t1;
    private int untrusted;

    Connections(Gate gate, Loop loop, Duration t1) {
        this.gate = gate;
        this.loop = loop;
        this.t1 = t1;
    }

    void accept(Listener listener, SocketChannel channel) {
        InetSocketAddress peer = channel.remoteAddress();
        int stranger = gate.trusts(peer) ? 0 : 1;
        if (acceptedByPeer.getOrDefault(peer.getAddress(), 0) >= MOST_FROM_ONE_PEER
                || untrusted + stranger > MOST_FROM_UNTRUSTED_PEERS) {
            gate.count(Counter.CONNECTIONS_DROPPED);
            channel.close();
            return;
        }
        untrusted += stranger;
        acceptedByPeer.merge(peer.getAddress(), 1, Integer::sum);
        channel.closeFuture().addListener(closed -> {
            untrusted -= stranger;
            acceptedByPeer.computeIfPresent(peer.getAddress(), (address, count) -> count == 1 ? null : count - 1);
        });
        adopt(channel, listener, peer);
    }

    /**
     * The connection that a flow came on, else one to its peer, which may be still connecting.
     *
     * @throws io.netty.channel.ChannelException if no socket can be had
     */
    Connection to(Flow flow) {
        Connection connection = open.get(new Ends(flow.listener(), flow.source()));
        if (connection == null || !connection.isUsable()) {
            connection = open.get(new Ends(flow.listener(), flow.peer()));
        }
        return connection != null && connection.isUsable() ? connection : connect(flow.listener(), flow.peer());
    }

    private Connection connect(Listener listener, InetSocketAddress peer) {
        SocketChannel channel = new NioSocketChannel();
        // Long enough for one repeated SYN, short enough for a caller to wait out.
        channel.config()
                .setConnectTimeoutMillis((int) Math.max(2000, t1.multipliedBy(4).toMillis()));
        Connection connection = adopt(channel, listener, peer);
        InetAddress own = listener.address().getAddress();
        InetSocketAddress local = own.isAnyLocalAddress() ? null : new InetSocketAddress(own, 0);
        loop.thread().register(channel);
        // Later, so that even an instant failure finds the first message waiting.
        loop.execute(() -> channel.connect(peer, local).addListener(attempt -> {
            if (!attempt.isSuccess()) {
                channel.close();
                connection.connectFailed(Network.describe(attempt.cause()));
            }
        }));
        return connection;
    }

    private Connection adopt(SocketChannel channel, Listener listener, InetSocketAddress peer) {
        channel.config()
                .setTcpNoDelay(true)
                .setKeepAlive(true)
                .setWriteBufferWaterMark(new WriteBufferWaterMark(Connection.UNSENT_LIMIT, Connection.UNSENT_LIMIT));
        Connection connection = new Connection(channel, listener, peer, gate, loop, t1.multipliedBy(64));
        Ends ends = new Ends(listener, peer);
        open.put(ends, connection);
        channel.closeFuture().addListener(closed -> open.remove(ends, connection));
        channel.pipeline().addLast(connection);
        return connection;
    }
}
