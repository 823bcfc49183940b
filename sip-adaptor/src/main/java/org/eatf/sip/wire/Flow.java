package org.eatf.sip.wire;

import java.net.InetSocketAddress;
import org.eatf.sip.text.Via;

/**
 * The way to one peer.
 *
 * @param peer where datagrams go, and where a new connection is made to
 * @param source the far end of a connection to use for as long as it is open
 */
public record Flow(Listener listener, Transport transport, InetSocketAddress peer, InetSocketAddress source) {

    public Flow(Listener listener, Transport transport, InetSocketAddress peer) {
        this(listener, transport, peer, peer);
    }

    /** Where the responses to a request from {@code source} go (RFC 3261 18.2.2, RFC 3581). */
    static Flow backTo(Listener listener, Transport transport, InetSocketAddress source, Via via) {
        boolean symmetric = transport == Transport.UDP
                && (via.rport() != null || via.transport().isEmpty());
        InetSocketAddress peer = symmetric
                ? source
                : new InetSocketAddress(source.getAddress(), via.sentBy().portOrDefault());
        return new Flow(listener, transport, peer, source);
    }

    /** This node's Via on this flow. */
    public String via(String branch) {
        // Behind an advertised address, only rport brings a response back to this very socket.
        String rport = transport == Transport.UDP && listener.isAdvertised() ? ";rport" : "";
        return "SIP/2.0/" + transport + " " + listener.sentByFor(peer.getAddress()) + ";branch=" + branch + rport;
    }

    /** This node in a URI for the peer: host, port and transport. */
    public String ownUri() {
        return listener.nameFor(peer.getAddress()) + (transport == Transport.TCP ? ";transport=tcp" : "");
    }
}
