package org.eatf.ejb.cluster;

import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLServerSocket;
import org.jgroups.JChannel;
import org.jgroups.protocols.FD_ALL3;
import org.jgroups.protocols.FORK;
import org.jgroups.protocols.FRAG4;
import org.jgroups.protocols.MERGE3;
import org.jgroups.protocols.PerDestinationBundler;
import org.jgroups.protocols.TCP;
import org.jgroups.protocols.TCPPING;
import org.jgroups.protocols.UNICAST3;
import org.jgroups.protocols.VERIFY_SUSPECT2;
import org.jgroups.protocols.pbcast.GMS;
import org.jgroups.protocols.pbcast.NAKACK2;
import org.jgroups.protocols.pbcast.STABLE;
import org.jgroups.stack.Protocol;
import org.jgroups.util.DefaultSocketFactory;

/** The JGroups stack of a node: one TCP port, with TLS 1.3 and a certificate from both ends. */
final class Channels {

    private Channels() {}

    static JChannel create(ClusterSetup setup) throws Exception {
        // A node that gives up on a live member starts alone, and refuses that member's calls until the two have
        // merged.
        boolean expectsMembers =
                setup.others().stream().anyMatch(member -> Membership.probe(member) == Membership.Port.OPEN);
        TCPPING discovery = new TCPPING();
        set(discovery, "num_discovery_runs", expectsMembers ? 12 : 1);
        discovery.setInitialHosts(resolved(setup.others()));
        JChannel channel = new JChannel(
                        transport(setup),
                        set(discovery, "port_range", 0),
                        set(set(new MERGE3(), "min_interval", 1000L), "max_interval", 2000L),
                        // A silent host is suspected after 3 to 3.5 s, and is out half a second later.
                        set(set(new FD_ALL3(), "timeout", 3000L), "interval", 500L),
                        set(new VERIFY_SUSPECT2(), "timeout", 500L),
                        set(set(new NAKACK2(), "use_mcast_xmit", false), "xmit_interval", 200L),
                        set(new UNICAST3(), "xmit_interval", 200L),
                        new STABLE(),
                        set(
                                set(new GMS(), "join_timeout", expectsMembers ? 12_000L : 1000L),
                                "print_local_addr",
                                false),
                        new FRAG4(),
                        new FORK())
                .name(setup.node());
        channel.getProtocolStack().getTransport().setThreadFactory(new ChannelThreads());
        // Otherwise JGroups would also answer anyone who asks on a multicast address.
        channel.getProtocolStack().getTransport().getDiagnosticsHandler().setEnabled(false);
        // A connect to a frozen member hangs in its handshake, and on a shared thread would silence this node to all
        // others.
        ((PerDestinationBundler) channel.getProtocolStack().getTransport().getBundler()).useSingleSenderThread(false);
        return channel;
    }

    /** Replaces the nodes that a running channel tries to merge with. */
    static void lookFor(JChannel channel, List<InetSocketAddress> others) {
        channel.getProtocolStack().<TCPPING>findProtocol(TCPPING.class).setInitialHosts(resolved(others));
    }

    private static List<InetSocketAddress> resolved(List<InetSocketAddress> members) {
        return members.stream().filter(member -> !member.isUnresolved()).toList();
    }

    private static TCP transport(ClusterSetup setup) throws Exception {
        TCP tcp = new TCP();
        tcp.setBindAddress(setup.listen().getAddress());
        tcp.setBindPort(setup.listen().getPort());
        tcp.setPortRange(0);
        // A closed connection gives a killed process away at once.
        tcp.enableSuspectEvents(true).setPeerAddrReadTimeout(3000).setSockConnTimeout(1000);
        set(set(tcp, "tcp_nodelay", true), "log_accept_error", false);
        // A member that does not read holds up only what is meant for it.
        tcp.nonBlockingSends(true).setBundlerType("per-destination");

        DefaultSocketFactory sockets = new DefaultSocketFactory(SharedKey.tls(setup.secret()));
        sockets.setServerSocketConfigurator(socket -> {
            ((SSLServerSocket) socket).setNeedClientAuth(true);
            ((SSLServerSocket) socket).setEnabledProtocols(new String[] {"TLSv1.3"});
        });
        tcp.setSocketFactory(sockets);
        return tcp;
    }

    private static Protocol set(Protocol protocol, String property, Object value) {
        return protocol.setValue(property, value);
    }
}
