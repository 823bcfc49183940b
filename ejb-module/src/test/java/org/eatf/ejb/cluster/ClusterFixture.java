package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nodes in one JVM, with the real Infinispan and JGroups between them. They wait for each other however slow the machine
 * is, so that a message which has left one is known to all.
 */
abstract class ClusterFixture {

    static final String SECRET = "a secret for the tests";
    static final Duration TIMEOUT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    final Deque<AutoCloseable> opened = new ArrayDeque<>();
    final List<TestNode> nodes = new ArrayList<>();
    /** Makes the next read of the settings fail, on whichever node. */
    final AtomicBoolean faultPlanted = new AtomicBoolean();

    List<InetSocketAddress> members;
    Party ue;
    Party psap;
    Party msc;

    @BeforeEach
    void parties() throws IOException {
        members = List.of(TestNode.freeAddress(), TestNode.freeAddress());
        ue = party();
        psap = party();
        msc = party();
    }

    @AfterEach
    void nothingFaulted() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
        assertThat(nodes).flatExtracting(node -> node.alarms).isEmpty();
    }

    SipMessage establish(TestNode anchor, TestNode acknowledgedAt) throws IOException {
        SipMessage invite = ue.dials(anchor, psap);
        psap.accepts("INVITE");
        ue.gets(200);
        await().atMost(TIMEOUT).until(() -> acknowledgedAt.facts.stream().anyMatch(Fact.LegOpened.class::isInstance));
        ue.sends(acknowledgedAt, "ACK");
        psap.accepts("ACK");
        return invite;
    }

    static void answer(Party caller, Party callee, TestNode node) throws IOException {
        caller.dials(node, callee);
        callee.accepts("INVITE");
        caller.gets(200);
        caller.sends(node, "ACK");
        callee.accepts("ACK");
    }

    void transfer(TestNode askedAt) throws IOException {
        msc.asksForTransfer(askedAt);
        psap.accepts("INVITE");
        psap.accepts("ACK");
        msc.gets(200);
        msc.sends(askedAt, "ACK");
        ue.accepts("BYE");
    }

    void transferAndEnd(TestNode askedAt, TestNode endedAt) throws IOException {
        transfer(askedAt);
        msc.sends(endedAt, "BYE");
        msc.gets(200);
        psap.accepts("BYE");
        await().atMost(TIMEOUT).until(() -> askedAt.calls() + endedAt.calls() == 0);
    }

    TestNode member(int index, String secret) throws Exception {
        return start("node" + index, setupOf(index, secret));
    }

    ClusterSetup setupOf(int index, String secret) {
        List<InetSocketAddress> others = new ArrayList<>(members);
        return new ClusterSetup("node" + index, others.remove(index), others, secret, TIMEOUT);
    }

    TestNode start(String name, ClusterSetup cluster) throws Exception {
        return keep(new TestNode(folder.resolve(name), cluster, () -> faultPlanted.getAndSet(false)));
    }

    TestNode keep(TestNode node) {
        nodes.add(node);
        opened.push(node);
        return node;
    }

    Party party() throws IOException {
        return party("device");
    }

    Party party(String device) throws IOException {
        Party party = new Party(device);
        opened.push(party);
        return party;
    }
}
