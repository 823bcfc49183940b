package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.stored.Out;
import org.jgroups.Message;
import org.jgroups.stack.Protocol;
import org.jgroups.stack.ProtocolStack;
import org.jgroups.util.MessageBatch;
import org.junit.jupiter.api.Test;

/** Nodes that start, stop and share calls. */
class KeepingTest extends ClusterFixture {

    @Test
    void aNodeThatStandsAloneTakesItsCallsUpAfterARestartAndStoppingSendsNoBye() throws Exception {
        TestNode before = start("alone", null);
        establish(before, before);
        before.close();
        TestNode after = start("alone", null);
        assertThat(after.facts).filteredOn(Fact.LegOpened.class::isInstance).hasSize(2);
        transferAndEnd(after, after);
        after.close();
        assertThat(start("alone", null).calls()).isZero();
    }

    @Test
    void anyNodeTakesAnyMessageAndExactlyOneMatchHoldsAcrossTheCluster() throws Exception {
        TestNode first = member(0, SECRET);
        TestNode second = member(1, SECRET);
        SipMessage invite = establish(first, second);
        ue.send(second.sip, invite);
        Party redialling = party();
        Party otherPsap = party();
        redialling.dials(second, otherPsap);
        otherPsap.accepts("INVITE");
        redialling.gets(200);
        redialling.sends(first, "ACK");
        otherPsap.accepts("ACK");
        assertThat(List.of(first.calls(), second.calls())).containsExactly(1, 1);

        // Waiting for the INFO makes the UE answer the redial's probe, and its own response clears the doubt.
        psap.sends(second, "INFO");
        ue.accepts("INFO");
        psap.gets(200);
        assertThat(psap.lastSender()).as("the node that has the transaction").isEqualTo(second.sip);
        Party refused = party();
        refused.asksForTransfer(first);
        refused.gets(480);
        Party refusedElsewhere = party();
        refusedElsewhere.asksForTransfer(second);
        refusedElsewhere.gets(480);
        redialling.sends(first, "BYE");
        redialling.gets(200);
        otherPsap.accepts("BYE");
        transferAndEnd(second, first);
        assertThat(second.facts)
                .noneMatch(fact -> fact instanceof Fact.TransferEnded transfer && transfer.callId() != null);
    }

    @Test
    void aNodeThatHasNoReplicaAsksTheOthersBeforeItRefusesAnything() throws Exception {
        Duration brief = Duration.ofMillis(50);
        TestNode first =
                start("node0", new ClusterSetup("node0", members.get(0), members.subList(1, 2), SECRET, brief));
        TestNode second = member(1, SECRET);
        ProtocolStack stack = ((ClusterNode) second.keeping).channel().getProtocolStack();
        WithoutReplicas loss = new WithoutReplicas();
        stack.insertProtocolAtTop(loss);
        answer(ue, psap, first);
        Party otherUe = party("other");
        Party otherPsap = party();
        answer(otherUe, otherPsap, first);

        transfer(second);
        otherUe.sends(second, "BYE");
        otherUe.gets(200);
        otherPsap.accepts("BYE");
        Party unknown = party("unknown");
        unknown.asksForTransfer(second);
        unknown.gets(480);
        stack.removeProtocol(loss);
    }

    @Test
    void aNewCallMayNameTheDialogOfACallOnAnyNode() throws Exception {
        TestNode first = member(0, SECRET);
        TestNode second = member(1, SECRET);
        establish(first, first);
        for (TestNode node : List.of(first, second)) {
            Party otherPsap = party();
            party().dials(node, otherPsap, Header.of("Replaces", ue.dialogForPeer()));
            assertThat(otherPsap.gets("INVITE").text("replaces")).isEqualTo(psap.dialogForItself());
        }
    }

    @Test
    void theSurvivorTakesOverAndARestartedNodeBringsNoEndedCallBack() throws Exception {
        TestNode first = member(0, SECRET);
        TestNode second = member(1, SECRET);
        establish(first, first);
        first.close();
        await().atMost(TIMEOUT).until(() -> second.calls() == 1);
        assertThat(second.keeping.missingMembers())
                .containsExactly("127.0.0.1:" + members.get(0).getPort());
        transferAndEnd(second, second);
        TestNode again = member(0, SECRET);
        await().atMost(TIMEOUT)
                .until(() ->
                        again.calls() == 0 && second.keeping.missingMembers().isEmpty());
        party().asksForTransfer(again);
        await().atMost(TIMEOUT).until(() -> again.facts.stream().anyMatch(Fact.TransferEnded.class::isInstance));
        assertThat(again.facts)
                .noneMatch(fact -> fact instanceof Fact.CallEnded
                        || (fact instanceof Fact.TransferEnded transfer && transfer.callId() != null));
    }

    @Test
    void afterAllNodesHaveStoppedTheNewestStoredCopyGoesOn() throws Exception {
        TestNode first = member(0, SECRET);
        TestNode second = member(1, SECRET);
        establish(first, first);
        first.close();
        await().atMost(TIMEOUT).until(() -> second.calls() == 1);
        transfer(second);
        second.close();
        TestNode stale = member(0, SECRET);
        member(1, SECRET);
        await().atMost(TIMEOUT).until(() -> stale.calls() == 0);
        msc.sends(stale, "BYE");
        msc.gets(200);
        psap.accepts("BYE");
    }

    @Test
    void anEndedCallStaysEndedThoughAllThreeNodesFailAndTheOneThatEndedItStaysAway() throws Exception {
        members = List.of(members.get(0), members.get(1), TestNode.freeAddress());
        TestNode first = member(0, SECRET);
        List<TestNode> others = List.of(member(1, SECRET), member(2, SECRET));
        establish(first, first);
        first.close();
        await().atMost(TIMEOUT)
                .until(() -> others.get(0).calls() + others.get(1).calls() == 1);
        int successor = others.get(0).calls() == 1 ? 0 : 1;
        TestNode witness = others.get(1 - successor);
        transferAndEnd(witness, others.get(successor));
        await().atMost(TIMEOUT).until(() -> !witness.ownedElsewhere.isEmpty());
        others.forEach(TestNode::close);

        TestNode stale = member(0, SECRET);
        assertThat(stale.calls()).isOne();
        TestNode again = member(2 - successor, SECRET);

        await().atMost(TIMEOUT).until(() -> stale.calls() + again.calls() == 0);
        msc.sends(stale, "BYE");
        msc.gets(481);
        assertThat(List.of(stale, again))
                .flatExtracting(node -> node.facts)
                .noneMatch(Fact.CallEnded.class::isInstance);
    }

    @Test
    void membersWhoseNamesHadNoAddressAtTheStartFindEachOther() throws Exception {
        List<TestNode> both = new ArrayList<>();
        for (int index = 0; index < 2; index++) {
            InetSocketAddress other = InetSocketAddress.createUnresolved(
                    "localhost", members.get(1 - index).getPort());
            both.add(start(
                    "node" + index,
                    new ClusterSetup("node" + index, members.get(index), List.of(other), SECRET, TIMEOUT)));
        }

        await().atMost(TIMEOUT)
                .until(() -> both.stream()
                        .allMatch(node -> node.keeping.missingMembers().isEmpty()));
    }

    @Test
    void aMemberWhoseNameDoesNotResolveIsMissingAndCallsAreServed() throws Exception {
        // No label of a name can be this long, so no server is asked.
        String name = "n".repeat(64) + ".invalid";
        List<InetSocketAddress> others = List.of(InetSocketAddress.createUnresolved(name, 7800));
        TestNode node = start("node0", new ClusterSetup("node0", members.get(0), others, SECRET, TIMEOUT));

        establish(node, node);

        assertThat(node.keeping.missingMembers()).containsExactly(name + ":7800");
    }

    @Test
    void aStoredCallThatCannotBeAdoptedIsNotListedAndDoesNotStopTheStart() throws Exception {
        for (ClusterSetup cluster : Arrays.asList(null, setupOf(0, SECRET))) {
            String name = cluster == null ? "alone" : "member";
            parties();
            TestNode before = start(name, cluster);
            establish(before, before);
            before.close();

            faultPlanted.set(true);
            TestNode after = start(name, cluster);

            assertThat(after.calls()).isZero();
            ue.sends(after, "BYE");
            ue.gets(481);
        }
    }

    @Test
    void aReplicaThatCannotBeReadIsNoLongerListedOnceItsOwnerHasGone() throws Exception {
        TestNode first = member(0, SECRET);
        TestNode second = member(1, SECRET);
        establish(first, first);
        first.close();
        await().atMost(TIMEOUT).until(() -> second.calls() == 1);
        try (Grid later = Grid.join(setupOf(0, SECRET), new Deaf())) {
            List<Replica> held = new ArrayList<>();
            later.forEachCall((callId, bytes) -> held.add(Replica.read(bytes)));
            Replica real = held.get(0);
            Replica unreadable = new Replica(
                    later.membership().self(),
                    real.heardAt().plusSeconds(1),
                    true,
                    false,
                    real.listing(),
                    real.legs(),
                    new Out().number(99).toBytes(),
                    Replica.NEVER,
                    0);
            later.write(real.callId(), unreadable.toBytes()).join();
            await().atMost(TIMEOUT).until(() -> second.calls() == 0);
        }

        await().atMost(TIMEOUT).until(() -> !second.ownedElsewhere.isEmpty());
        ue.sends(second, "BYE");
        ue.gets(481);
    }

    @Test
    void aNodeWithAnotherSecretLearnsNothing() throws Exception {
        TestNode first = member(0, SECRET);
        establish(first, first);
        TestNode stranger = member(1, SECRET + "!");
        msc.asksForTransfer(stranger);
        msc.gets(480);
        assertThat(List.of(first, stranger))
                .allMatch(node -> node.keeping.missingMembers().size() == 1);
    }

    @Test
    void aClusterPortInUseIsNamed() throws Exception {
        member(0, SECRET);
        try (Keeping twin = Keeping.of(
                folder.resolve("twin"),
                new ClusterSetup("twin", members.get(0), List.of(), SECRET, TIMEOUT),
                nodes.get(0))) {
            assertThatThrownBy(() -> twin.open(null))
                    .hasMessageStartingWith("Cannot join the cluster at 127.0.0.1:"
                            + members.get(0).getPort());
        }
    }

    /** Loses all that is for Infinispan. Direct messages have turned off below it. */
    private static final class WithoutReplicas extends Protocol {
        @Override
        public Object up(Message message) {
            return null;
        }

        @Override
        public void up(MessageBatch batch) {}
    }

    /** For a member that only reads and writes the cache. */
    static final class Deaf implements Grid.Observer {
        @Override
        public void changed(UUID callId, byte[] replica) {}

        @Override
        public void received(String from, byte[] message) {}

        @Override
        public void membersChanged(Set<String> members, boolean merged) {}
    }
}
