package org.eatf.sip.wire;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.UnixChannelOption;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.nio.channels.spi.SelectorProvider;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes the sockets: with Netty's native transport, which can ask the kernel what a peer has acknowledged and where a
 * datagram was sent to, or with the JDK's where that cannot be loaded.
 */
final class Sockets {
    static final boolean NATIVE = Epoll.isAvailable();

    static final ChannelOption<Boolean> REUSE_PORT =
            NATIVE ? UnixChannelOption.SO_REUSEPORT : NioChannelOption.of(StandardSocketOptions.SO_REUSEPORT);

    /** By level and number, since Netty has no traffic class for a listening socket. */
    private static final ChannelOption<Integer> LINUX_IP_TOS = new IntegerUnixChannelOption("IP_TOS", 0, 1);

    private static final ChannelOption<Integer> LINUX_IPV6_TCLASS = new IntegerUnixChannelOption("IPV6_TCLASS", 41, 67);

    private static final int ECN_BITS = 2;
    private static final int KEEP_ALIVE_PROBES = 4;
    private static final Map<String, ChannelOption<Integer>> TCP_OPTIONS = NATIVE
            ? Map.of(
                    "TCP_KEEPIDLE", EpollChannelOption.TCP_KEEPIDLE,
                    "TCP_KEEPINTERVAL", EpollChannelOption.TCP_KEEPINTVL,
                    "TCP_KEEPCOUNT", EpollChannelOption.TCP_KEEPCNT)
            : optionsOfTheJdk();

    static {
        if (!NATIVE) {
            System.getLogger(Sockets.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "SIP runs without Netty's native transport, so a dead connection shows later. If the"
                                    + " temporary directory is mounted noexec, name another with the JVM option"
                                    + " -Dio.netty.native.workdir. The cause: "
                                    + Epoll.unavailabilityCause());
        }
    }

    private Sockets() {}

    static IoHandlerFactory ioHandlers() {
        return NATIVE ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    static Channel udp(InetSocketAddress own, int dscp) {
        Channel socket = NATIVE ? new EpollDatagramChannel(family(own)) : new NioDatagramChannel(family(own));
        mark(socket, dscp);
        return socket;
    }

    /** The JDK cannot mark a listening socket, so without the native transport the SYN-ACK has no code point. */
    static ServerChannel tcpServer(InetSocketAddress own, int dscp) {
        if (!NATIVE) {
            return new NioServerSocketChannel(SelectorProvider.provider(), family(own));
        }
        ServerChannel socket = new EpollServerSocketChannel(family(own));
        if (dscp != 0) {
            socket.config().setOption(LINUX_IP_TOS, dscp << ECN_BITS);
            if (own.getAddress() instanceof Inet6Address) {
                socket.config().setOption(LINUX_IPV6_TCLASS, dscp << ECN_BITS);
            }
        }
        return socket;
    }

    /** The JDK leaves an IPv4 connection unmarked if an IPv6 socket has accepted it. */
    static void mark(Channel socket, int dscp) {
        if (dscp != 0) {
            socket.config().setOption(ChannelOption.IP_TOS, dscp << ECN_BITS);
        }
    }

    static SocketChannel tcpClient(InetSocketAddress peer) {
        return NATIVE
                ? new EpollSocketChannel(family(peer))
                : new NioSocketChannel(SelectorProvider.provider(), family(peer));
    }

    /** The size that was granted. Linux doubles it for its own overhead, which only the JDK takes off again. */
    static int receiveBuffer(Channel socket) {
        return socket.config().getOption(ChannelOption.SO_RCVBUF) / (NATIVE ? 2 : 1);
    }

    /** Has the kernel probe a connection after 10 s of quiet, and close it after four unanswered probes, 2 s apart. */
    static void keepAlive(SocketChannel connection, Duration t1) {
        connection.config().setKeepAlive(true);
        set(connection, "TCP_KEEPIDLE", t1.toMillis() * 20 / 1000);
        set(connection, "TCP_KEEPINTERVAL", t1.toMillis() * 4 / 1000);
        set(connection, "TCP_KEEPCOUNT", KEEP_ALIVE_PROBES);
    }

    private static void set(SocketChannel connection, String name, long value) {
        ChannelOption<Integer> option = TCP_OPTIONS.get(name);
        if (option != null) {
            connection.config().setOption(option, (int) Math.max(1, Math.min(value, Short.MAX_VALUE)));
        }
    }

    /** By name, since WildFly does not show the module jdk.net to a deployment. */
    @SuppressWarnings("unchecked")
    private static Map<String, ChannelOption<Integer>> optionsOfTheJdk() {
        Map<String, ChannelOption<Integer>> options = new HashMap<>();
        try (var socket = SelectorProvider.provider().openSocketChannel()) {
            socket.supportedOptions().stream()
                    .filter(option -> option.type() == Integer.class)
                    .forEach(option -> options.put(option.name(), NioChannelOption.of((SocketOption<Integer>) option)));
            return options;
        } catch (IOException e) {
            return Map.of();
        }
    }

    private static SocketProtocolFamily family(InetSocketAddress address) {
        return address.getAddress() instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
    }
}
