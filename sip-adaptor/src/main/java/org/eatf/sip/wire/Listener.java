package org.eatf.sip.wire;

import io.netty.channel.Channel;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eatf.sip.text.HostPort;
import org.jspecify.annotations.Nullable;

/** One listen address, open for UDP, TCP and perhaps TLS, and the name under which peers know it. */
public final class Listener {
    private final InetSocketAddress address;
    private final @Nullable HostPort advertised;
    private final UdpSockets udp;
    private final String ownName;
    private final String fixedName;
    private final Map<InetAddress, InetAddress> sourceByPeer = Recent.map();
    private volatile int tlsPort;

    Listener(
            InetSocketAddress address,
            @Nullable HostPort advertised,
            Channel datagrams,
            Gate gate,
            Loop loop,
            int dscp) {
        this.address = address;
        this.advertised = advertised;
        udp = new UdpSockets(this, datagrams, gate, loop, dscp);
        ownName = Addresses.hostPort(address);
        if (advertised == null) {
            fixedName = ownName;
        } else {
            boolean portImplied = advertised.port() == 0 && address.getPort() != HostPort.DEFAULT_PORT;
            fixedName = portImplied ? advertised.host() + ":" + address.getPort() : advertised.toString();
        }
    }

    public InetSocketAddress address() {
        return address;
    }

    /** 0 if this listener has no TLS. */
    public int tlsPort() {
        return tlsPort;
    }

    void serveTlsOn(int port) {
        tlsPort = port;
    }

    /** Every {@code host:port} that means this listener. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        if (advertised != null) {
            addNames(advertised.host(), advertised.port() == 0 ? address.getPort() : advertised.port(), names);
        }
        hosts().forEach(host -> addNames(Addresses.host(host), address.getPort(), names));
        return names;
    }

    /** The addresses at which this listener is reached now. */
    Stream<InetAddress> hosts() {
        return isWildcard() ? interfaceAddresses().filter(host -> fitness(host) >= 0) : Stream.of(address.getAddress());
    }

    private void addNames(String host, int port, Set<String> names) {
        names.add(host + ":" + port);
        if (tlsPort != 0) {
            names.add(host + ":" + tlsPort);
        }
    }

    private static Stream<InetAddress> interfaceAddresses() {
        try {
            return NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses);
        } catch (SocketException e) {
            return Stream.of(InetAddress.getLoopbackAddress());
        }
    }

    boolean isAdvertised() {
        return advertised != null;
    }

    UdpSockets udp() {
        return udp;
    }

    /** The host and port that a peer should use. */
    String nameFor(InetAddress peer, Transport transport) {
        if (transport == Transport.TLS) {
            String host = advertised == null ? Addresses.host(addressFor(peer).getAddress()) : advertised.host();
            return host + ":" + tlsPort;
        }
        return advertised == null && isWildcard() ? Addresses.hostPort(addressFor(peer)) : fixedName;
    }

    /** For a Via, which must lead to this very node: an advertised address may be that of a dispatcher. */
    String sentByFor(InetAddress peer, Transport transport) {
        if (isWildcard()) {
            return nameFor(peer, transport);
        }
        return transport == Transport.TLS ? Addresses.host(address.getAddress()) + ":" + tlsPort : ownName;
    }

    InetSocketAddress addressFor(InetAddress peer) {
        return isWildcard()
                ? new InetSocketAddress(sourceByPeer.computeIfAbsent(peer, this::askRoutingTable), address.getPort())
                : address;
    }

    // Connecting a datagram socket sends nothing.
    private InetAddress askRoutingTable(InetAddress peer) {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(new InetSocketAddress(peer, HostPort.DEFAULT_PORT));
            return probe.getLocalAddress();
        } catch (SocketException e) {
            return address.getAddress();
        }
    }

    /** How well this listener suits a peer: higher is better, and below 0 it cannot reach it. */
    int fitness(InetAddress peer) {
        InetAddress own = address.getAddress();
        int shared = Addresses.sharedBits(own, peer);
        if (isWildcard()) {
            return shared >= 0 || own instanceof Inet6Address ? 1 : -1;
        }
        if (shared < 0) {
            return -1;
        }
        return own.isLoopbackAddress() && !peer.isLoopbackAddress() ? 0 : 2 + shared;
    }

    boolean isWildcard() {
        return address.getAddress().isAnyLocalAddress();
    }
}
