package org.eatf.sip.wire;

import java.net.InetSocketAddress;
import org.eatf.sip.internal.Rewriting;
import org.eatf.sip.text.Via;
import org.jspecify.annotations.Nullable;

/**
 * The way to one peer.
 *
 * @param peer where datagrams go, and where a new connection is made to
 * @param identity the host that the peer must prove to be on a new TLS connection; empty for other transports
 * @param source for responses, the far end of a connection to use for as long as it is open
 * @param local for responses, the address that the request came to
 */
public record Flow(
        Listener listener,
        Transport transport,
        InetSocketAddress peer,
        String identity,
        @Nullable InetSocketAddress source,
        @Nullable InetSocketAddress local) {

    public Flow {
        identity = transport == Transport.TLS ? identity : "";
    }

    public Flow(
            Listener listener,
            Transport transport,
            InetSocketAddress peer,
            String identity,
            @Nullable InetSocketAddress source) {
        this(listener, transport, peer, identity, source, null);
    }

    /** Where the responses to a request from {@code source} go (RFC 3261 18.2.2, RFC 3581). */
    static Flow backTo(
            Listener listener,
            Transport transport,
            InetSocketAddress source,
            Via via,
            @Nullable InetSocketAddress local) {
        boolean symmetric = transport == Transport.UDP
                && (via.rport() != null || via.transport().isEmpty());
        InetSocketAddress peer =
                symmetric ? source : new InetSocketAddress(source.getAddress(), transport.portOf(via.sentBy()));
        return new Flow(listener, transport, peer, via.sentBy().host(), source, local);
    }

    /** The same way, for a request that is too large for UDP. */
    public Flow overTcp() {
        return new Flow(listener, Transport.TCP, peer, identity, source, local);
    }

    /** This node's Via on this flow. */
    public String via(String branch) {
        // Behind an advertised address, only rport brings a response back to this very socket.
        String rport = transport == Transport.UDP && listener.isAdvertised() ? ";rport" : "";
        return "SIP/2.0/" + transport + " " + listener.sentByFor(peer.getAddress(), transport) + ";branch=" + branch
                + rport;
    }

    /** The listen address of this flow, as {@code host:port}. */
    public String ownAddress() {
        return Addresses.hostPort(listener.addressFor(peer.getAddress()));
    }

    /** This node in a URI for the peer: host, port and transport. */
    public String ownUri() {
        String name = listener.nameFor(peer.getAddress(), transport);
        return switch (transport) {
            case UDP -> name;
            case TCP -> name + ";transport=tcp";
            case TLS -> name + Rewriting.OVER_TLS;
        };
    }
}
