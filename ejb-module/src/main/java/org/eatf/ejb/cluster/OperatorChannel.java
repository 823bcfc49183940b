package org.eatf.ejb.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.eatf.ejb.cluster.internal.MemberLink;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.fork.ForkChannel;
import org.jgroups.util.NameCache;
import org.jspecify.annotations.Nullable;

/** The {@link MemberLink}, on a fork of the cluster's channel. */
final class OperatorChannel implements MemberLink, Receiver, AutoCloseable {
    private record Open(Membership membership, ForkChannel fork) {}

    private final ClusterSetup setup;
    private final ForkReaders readers;
    private volatile BiConsumer<String, byte[]> receiver = (member, message) -> {};
    private volatile @Nullable Open open;

    OperatorChannel(ClusterSetup setup, ForkReaders readers) {
        this.setup = setup;
        this.readers = readers;
    }

    /** To be called before this node tells any member its version. */
    void open(Grid grid) throws IOException {
        try {
            ForkChannel fork = new ForkChannel(grid.channel(), "eatf", "operators");
            fork.setReceiver(this);
            open = new Open(grid.membership(), fork);
            fork.connect("operators");
        } catch (Exception e) {
            grid.close();
            throw new IOException("Cannot open the cluster's channel for operators: " + e.getMessage(), e);
        }
    }

    @Override
    public Roll roll() {
        Membership membership = requireNonNull(open).membership();
        List<Member> others = membership.members().entrySet().stream()
                .filter(member -> !member.getKey().equals(membership.self()))
                .map(member -> describe(member.getKey(), member.getValue(), membership))
                .toList();
        return new Roll(
                Membership.numeric(setup.listen()),
                others,
                membership.missing().stream().map(Membership::numeric).toList());
    }

    @Override
    public void send(String member, byte[] message) {
        Open link = requireNonNull(open);
        try {
            link.fork().send(new BytesMessage(link.membership().addressOf(member), message));
        } catch (Exception e) {
            throw new IllegalStateException("Cannot send to another node", e);
        }
    }

    @Override
    public void deliverTo(BiConsumer<String, byte[]> receiver) {
        this.receiver = receiver;
    }

    @Override
    public void receive(Message message) {
        int start = message.getOffset();
        receiver.accept(
                Membership.idOf(message.getSrc()),
                Arrays.copyOfRange(message.getArray(), start, start + message.getLength()));
    }

    @Override
    public void close() {
        Open link = open;
        if (link != null) {
            link.fork().close();
        }
    }

    private Member describe(String id, Address member, Membership membership) {
        InetSocketAddress socket = membership.socketOf(member);
        String name = NameCache.get(member);
        return new Member(
                id, name == null ? id : name, socket == null ? null : Membership.numeric(socket), readers.contains(id));
    }
}
