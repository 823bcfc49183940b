package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.message.Header;
import org.jgroups.protocols.DISCARD;
import org.jgroups.protocols.TCP;
import org.jgroups.stack.ProtocolStack;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two nodes whose real channels lose each other, and merge again. */
class PartitionTest extends ClusterFixture {

    /** No timer runs out unless a test moves a clock. */
    private static final Duration RELEASE_DELAY = Duration.ofMinutes(10);

    private final Host firstHost = new Host();
    private final DISCARD cut = new DISCARD();
    private TestNode first;
    private TestNode second;

    @BeforeEach
    void twoNodes() throws Exception {
        first = member(0, firstHost);
        second = member(1, new Host());
        ProtocolStack stack = ((ClusterNode) first.keeping).channel().getProtocolStack();
        cut.setAddress(stack.getChannel().getAddress());
        stack.insertProtocol(cut, ProtocolStack.Position.ABOVE, TCP.class);
    }

    @Test
    void aMergeKeepsWhatEitherSideDidAndEndsNothingTwice() throws Exception {
        Party endingUe = party("ending");
        Party endingPsap = party();
        establish(first, first);
        answer(endingUe, endingPsap, first);

        part();
        await().atMost(TIMEOUT).until(() -> second.calls() == 2);
        endingUe.sends(second, "BYE");
        endingUe.gets(200);
        endingPsap.accepts("BYE");
        moveToMsc(msc, psap, second);
        Party newPsap = party();
        answer(party("new"), newPsap, first);
        cut.discardAll(false);

        await().atMost(TIMEOUT).until(() -> first.calls() == 1 && second.calls() == 1);
        moveToMsc(party("new"), newPsap, second);
        msc.sends(first, "BYE");
        msc.gets(200);
        psap.accepts("BYE");
        assertThat(first.facts).noneMatch(Fact.CallEnded.class::isInstance);
        assertThat(second.facts).filteredOn(Fact.CallEnded.class::isInstance).hasSize(2);
    }

    @Test
    void aNodeThatStoodStillDoesNotEndACallThatTheOtherHasSaved() throws Exception {
        establish(first, first);
        moveToMsc(msc, psap, first);
        part();
        await().atMost(TIMEOUT).until(() -> second.calls() == 1);
        ue.reinvites(second, Header.of("Reason", "SIP;cause=487;text=\"handover cancelled\""));
        psap.accepts("INVITE");
        ue.gets(200);
        ue.sends(second, "ACK");
        psap.accepts("ACK");

        // Its timer for the release of the source leg is now overdue, and a request waits for it.
        firstHost.standStillFor(RELEASE_DELAY.multipliedBy(2));
        psap.sends(first, "INFO");
        cut.discardAll(false);

        ue.accepts("INFO");
        assertThat(ue.lastSender()).isEqualTo(second.sip);
        psap.gets(200);
        assertThat(List.of(first.calls(), second.calls())).containsExactly(0, 1);
    }

    private void part() {
        cut.discardAll(true);
        await().atMost(TIMEOUT)
                .until(() -> !first.keeping.missingMembers().isEmpty()
                        && !second.keeping.missingMembers().isEmpty());
    }

    private static void moveToMsc(Party target, Party callee, TestNode node) throws IOException {
        target.asksForTransfer(node);
        callee.accepts("INVITE");
        callee.accepts("ACK");
        target.gets(200);
        target.sends(node, "ACK");
        // Once this has come through, so has the ACK.
        target.sends(node, "INFO");
        callee.accepts("INFO");
        target.gets(200);
    }

    private TestNode member(int index, Host on) throws Exception {
        ClusterSetup setup = setupOf(index, SECRET);
        LocalCallStore store = new LocalCallStore(folder.resolve(setup.node()), on.newProcess());
        return keep(new TestNode(
                ties -> new ClusterNode(setup, store, folder.resolve(setup.node() + "-ends"), ties, calls -> Map.of()),
                RELEASE_DELAY,
                () -> false));
    }
}
