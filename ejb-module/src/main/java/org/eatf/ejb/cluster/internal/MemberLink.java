package org.eatf.ejb.cluster.internal;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Carries what operators ask of one member to the others. Any thread may call, and nothing blocks. */
public interface MemberLink {
    /** That of a node with no cluster. */
    MemberLink ALONE = new MemberLink() {
        @Override
        public Roll roll() {
            return new Roll(null, List.of(), List.of());
        }

        @Override
        public void send(String member, byte[] message) {
            throw new IllegalStateException("This node has no cluster");
        }

        @Override
        public void deliverTo(BiConsumer<String, byte[]> receiver) {}
    };

    /**
     * Another process in the cluster.
     *
     * @param listens whether it has this link, which one of release 0.1.0 does not
     */
    record Member(String id, String name, @Nullable String address, boolean listens) {}

    /**
     * Who is there now.
     *
     * @param address this node's
     * @param missing the addresses of the configured nodes that are no members
     */
    record Roll(@Nullable String address, List<Member> others, List<String> missing) {}

    Roll roll();

    /** Messages to one member arrive in order, unless it leaves. */
    void send(String member, byte[] message);

    /** The receiver is given the sender's id and the message, and must not block. What came before is dropped. */
    void deliverTo(BiConsumer<String, byte[]> receiver);
}
