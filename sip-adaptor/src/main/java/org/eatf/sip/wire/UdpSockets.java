package org.eatf.sip.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.DatagramPacket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The UDP sockets of one listen address. A response must leave from the address that its request came to (RFC 3581 4), but
 * a wildcard socket sends from the one that the routing table chooses. So beside it each address of the host gets a socket
 * of its own, on the same port. Apart from {@link #start} and {@link #delay}, only the loop may call.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class UdpSockets {
    private static final int SOCKET_BUFFER = 4 * 1024 * 1024;
    private static final int MOST_ADDRESSES = 256;
    private static final long SCAN_INTERVAL = Duration.ofMillis(250).toNanos();

    private record Bound(ChannelFuture binding, Backlog backlog) {}

    private final Map<InetAddress, Bound> byAddress = new ConcurrentHashMap<>();
    private final Listener listener;
    private final Channel main;
    private final Gate gate;
    private final Loop loop;
    private final int bufferSize;
    private final int dscp;
    private Set<InetAddress> scanned = Set.of();
    private long scannedAt = System.nanoTime() - SCAN_INTERVAL;

    /** @param main bound to the listen address by {@link #bind} */
    UdpSockets(Listener listener, Channel main, Gate gate, Loop loop, int dscp) {
        this.dscp = dscp;
        this.listener = listener;
        this.main = main;
        this.gate = gate;
        this.loop = loop;
        bufferSize = Sockets.receiveBuffer(main);
    }

    /** Opens a socket that is not read yet. */
    static ChannelFuture bind(InetSocketAddress address, Loop loop, int dscp) {
        return bootstrap(address, loop, dscp, new ChannelInboundHandlerAdapter())
                .option(ChannelOption.AUTO_READ, false)
                .bind(address);
    }

    private static Bootstrap bootstrap(InetSocketAddress address, Loop loop, int dscp, ChannelHandler handler) {
        ChannelFactory<Channel> sockets = () -> Sockets.udp(address, dscp);
        return new Bootstrap()
                .group(loop.thread())
                .channelFactory(sockets)
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
                .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER)
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(Connection.MESSAGE_LIMIT)
                                .maxMessagesPerRead(Backlog.DATAGRAMS_PER_TURN))
                .handler(handler);
    }

    /** Begins to read. The loop must not call. */
    void start() {
        Backlog backlog = null;
        if (listener.isWildcard()) {
            // Only now, so that the bind has failed if the port was taken. It admits no other user's sockets.
            main.config().setOption(Sockets.REUSE_PORT, true);
            if (Sockets.NATIVE) {
                main.config().setOption(EpollChannelOption.IP_RECVORIGDSTADDR, true);
            }
            loop.thread().submit(this::scan).syncUninterruptibly();
            byAddress.values().forEach(bound -> bound.binding().awaitUninterruptibly());
        } else {
            backlog = new Backlog(bufferSize);
            byAddress.put(listener.address().getAddress(), new Bound(main.newSucceededFuture(), backlog));
        }
        main.pipeline().addLast(new Datagrams(listener, listener.address(), backlog, gate, loop));
        main.config().setAutoRead(true);
    }

    /** Where a datagram on the wildcard socket was sent to, as far as can be told. That address then gets its socket. */
    InetSocketAddress destinationOf(DatagramPacket packet) {
        InetAddress sender = packet.sender().getAddress();
        boolean trusted = gate.trusts(packet.sender(), Transport.UDP);
        if (isReported(sender) && !packet.recipient().getAddress().isAnyLocalAddress()) {
            if (trusted) {
                open(packet.recipient().getAddress());
            }
            return packet.recipient();
        }
        if (trusted && System.nanoTime() - scannedAt >= SCAN_INTERVAL) {
            scannedAt = System.nanoTime();
            List<InetAddress> added = scan().stream()
                    .filter(address -> Addresses.sharedBits(address, sender) >= 0)
                    .toList();
            if (added.size() == 1) {
                return withPort(added.get(0));
            }
        }
        return listener.addressFor(sender);
    }

    /** Netty passes on a datagram's destination only for IPv4. */
    private static boolean isReported(InetAddress address) {
        return Sockets.NATIVE && address instanceof Inet4Address;
    }

    /** Follows the interfaces' addresses, and returns those that are new. */
    private List<InetAddress> scan() {
        Set<InetAddress> present =
                listener.hosts().filter(address -> !isReported(address)).collect(Collectors.toSet());
        for (InetAddress address : scanned) {
            Bound gone = present.contains(address) ? null : byAddress.remove(address);
            if (gone != null) {
                gone.binding().channel().close();
            }
        }
        List<InetAddress> added =
                present.stream().filter(address -> !scanned.contains(address)).toList();
        scanned = present;
        present.forEach(this::open);
        return added;
    }

    private void open(InetAddress host) {
        if (byAddress.containsKey(host) || byAddress.size() >= MOST_ADDRESSES) {
            return;
        }
        InetSocketAddress address = withPort(host);
        Backlog backlog = new Backlog(bufferSize);
        ChannelFuture binding = bootstrap(address, loop, dscp, new Datagrams(listener, address, backlog, gate, loop))
                .option(Sockets.REUSE_PORT, true)
                .bind(address);
        Bound bound = new Bound(binding, backlog);
        byAddress.put(host, bound);
        // An IPv6 address cannot be bound while it is checked for duplicates. A later scan tries again.
        binding.addListener(done -> {
            if (!done.isSuccess()) {
                byAddress.remove(host, bound);
            }
        });
    }

    private InetSocketAddress withPort(InetAddress host) {
        return new InetSocketAddress(host, listener.address().getPort());
    }

    void send(String text, Flow flow, Consumer<Throwable> whenFailed) {
        InetSocketAddress local = flow.local();
        Bound own = local == null || !listener.isWildcard() ? null : byAddress.get(local.getAddress());
        if (own == null) {
            write(main, text, flow, whenFailed);
        } else {
            own.binding()
                    .addListener(
                            done -> write(done.isSuccess() ? own.binding().channel() : main, text, flow, whenFailed));
        }
    }

    private static void write(Channel socket, String text, Flow flow, Consumer<Throwable> whenFailed) {
        socket.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)), flow.peer()))
                .addListener(written -> {
                    if (!written.isSuccess()) {
                        whenFailed.accept(written.cause());
                    }
                });
    }

    /** How long datagrams now wait in the fullest socket, in nanoseconds. */
    long delay() {
        long longest = 0;
        for (Bound bound : byAddress.values()) {
            longest = Math.max(longest, bound.backlog().delay().toNanos());
        }
        return longest;
    }
}
