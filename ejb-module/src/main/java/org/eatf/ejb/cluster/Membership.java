package org.eatf.ejb.cluster;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jgroups.Address;
import org.jgroups.JChannel;
import org.jgroups.View;
import org.jgroups.stack.IpAddress;
import org.jspecify.annotations.Nullable;

/** Who is in the cluster, as JGroups sees it. A member is one process: after a restart a node is a new one. Any thread may call. */
final class Membership {

    private static final int CONNECT_MILLIS = 500;

    enum Port {
        OPEN,
        REFUSED,
        SILENT;

        /** By class, since the message is in the host's language. An unreachable host or network has other classes. */
        static Port after(IOException failedConnect) {
            return failedConnect instanceof ConnectException ? REFUSED : SILENT;
        }
    }

    private record Known(View view, Map<String, Address> members) {}

    private final JChannel channel;
    private final ClusterSetup setup;
    private final String self;
    private volatile Known known;
    private volatile List<InetSocketAddress> others;

    /** For a channel that is connected. */
    Membership(JChannel channel, ClusterSetup setup) {
        this.channel = channel;
        this.setup = setup;
        this.self = idOf(channel.getAddress());
        this.others = setup.others();
        this.known = know(channel.getView());
    }

    static String idOf(Address address) {
        org.jgroups.util.UUID id = (org.jgroups.util.UUID) address;
        return new UUID(id.getMostSignificantBits(), id.getLeastSignificantBits()).toString();
    }

    String self() {
        return self;
    }

    /** By their ids, this process included. */
    Map<String, Address> members() {
        return known.members();
    }

    /** Takes a view, unless a later one is known. */
    synchronized void see(View view) {
        if (view.getViewId().compareToIDs(known.view().getViewId()) >= 0) {
            known = know(view);
        }
    }

    Address addressOf(String member) {
        Address address = members().get(member);
        if (address != null) {
            return address;
        }
        UUID id = UUID.fromString(member);
        return new org.jgroups.util.UUID(id.getMostSignificantBits(), id.getLeastSignificantBits());
    }

    /** How many nodes the cluster should have. */
    int configured() {
        return others.size() + 1;
    }

    /** Looks up the names of the missing nodes again, since one may have had no address, or have a new one. It blocks. */
    void resolveMissing() {
        List<InetSocketAddress> missing = missing();
        List<InetSocketAddress> resolved = others.stream()
                .map(member -> missing.contains(member) ? resolve(member) : member)
                .filter(member -> !member.equals(setup.listen()))
                .toList();
        if (!resolved.equals(others)) {
            others = resolved;
            Channels.lookFor(channel, resolved);
        }
    }

    /** A name that no longer resolves keeps its last address. */
    private static InetSocketAddress resolve(InetSocketAddress member) {
        InetSocketAddress found = new InetSocketAddress(member.getHostString(), member.getPort());
        return found.isUnresolved() || found.getAddress().isAnyLocalAddress() ? member : found;
    }

    List<InetSocketAddress> missing() {
        Set<InetSocketAddress> present = members().values().stream()
                .map(this::socketOf)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return others.stream().filter(member -> !present.contains(member)).toList();
    }

    @Nullable
    InetSocketAddress socketOf(Address member) {
        return channel.down(new org.jgroups.Event(org.jgroups.Event.GET_PHYSICAL_ADDRESS, member))
                        instanceof IpAddress address
                ? new InetSocketAddress(address.getIpAddress(), address.getPort())
                : null;
    }

    /** By number, since nodes may know each other by different names. */
    static String numeric(InetSocketAddress member) {
        return (member.isUnresolved()
                        ? member.getHostString()
                        : member.getAddress().getHostAddress()) + ":" + member.getPort();
    }

    /** Whether no node can be serving calls outside this cluster: each that is missing has a host that refuses its port. It blocks. */
    boolean accountsForAll() {
        return missing().stream().allMatch(member -> probe(member) == Port.REFUSED);
    }

    /** It blocks. A name without an address counts as silent. */
    static Port probe(InetSocketAddress member) {
        try (Socket socket = new Socket()) {
            socket.connect(member, CONNECT_MILLIS);
            return Port.OPEN;
        } catch (IOException e) {
            return Port.after(e);
        }
    }

    private static Known know(View view) {
        return new Known(
                view,
                view.getMembers().stream().collect(Collectors.toUnmodifiableMap(Membership::idOf, member -> member)));
    }
}
