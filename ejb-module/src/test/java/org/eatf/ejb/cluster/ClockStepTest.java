package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.persistence.calls.CallStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The source release timer of a transferred call, while the time of day steps and the call changes process. */
class ClockStepTest {

    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    /** It outlasts the timer that would have repeated the MSC's 200, so the call has a tick while it waits. */
    private static final Duration DELAY = Duration.ofMillis(1200);

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<TestNode> nodes = new ArrayList<>();
    private final Host host = new Host();
    private List<InetSocketAddress> members;
    private Duration delay = DELAY;
    private Party ue;
    private Party psap;
    private Party msc;
    private long acknowledgedAt;

    @BeforeEach
    void parties() throws IOException {
        members = List.of(TestNode.freeAddress(), TestNode.freeAddress());
        ue = keep(new Party("device"));
        psap = keep(new Party("device"));
        msc = keep(new Party("device"));
    }

    @AfterEach
    void nothingFaulted() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
        assertThat(nodes).flatExtracting(node -> node.alarms).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aStepNeitherFiresATimerNorDelaysIt(int hours) throws Exception {
        TestNode node = alone();
        establish(node);
        transfer(node);

        host.step(Duration.ofHours(hours));

        expectReleaseOnTime();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void norDoesOneWhileTheNodeIsDown(int hours) throws Exception {
        TestNode node = alone();
        establish(node);
        transfer(node);
        node.close();

        host.step(Duration.ofHours(hours));
        alone();

        expectReleaseOnTime();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void norDoesOneBeforeARebootWhoseTimeCounts(int hours) throws Exception {
        Duration downtime = Duration.ofMinutes(10);
        delay = DELAY.plus(downtime);
        TestNode node = alone();
        establish(node);
        transfer(node);

        host.step(Duration.ofHours(hours));
        node.keeping.clock().instant();
        node.close();
        host.stayDownFor(downtime);
        host.reboot();
        alone();

        expectReleaseOnTime();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void norDoesOneOnTheOwnerAloneWhenAMemberThatJoinedLaterTakesOver(int hours) throws Exception {
        delay = Duration.ofMinutes(10);
        TestNode owner = member(0, host);
        host.step(Duration.ofHours(hours));
        establish(owner);
        transfer(owner);
        Host other = new Host();
        TestNode successor = member(1, other);
        // The call is idle, so it is written again only for the successor's sake.
        File log = folder.resolve("node0/calls/000000000001.log").toFile();
        long length = log.length();
        await().atMost(TIMEOUT).until(() -> log.length() > length);

        owner.close();
        await().atMost(TIMEOUT).until(() -> successor.calls() == 1);

        assertThat(successor.service.calls().stream())
                .singleElement()
                .satisfies(call ->
                        assertThat(call.startedAt()).isBetween(other.timeOfDay().minus(delay), other.timeOfDay()));
        successor.close();
        long now = System.nanoTime();
        other.stayDownFor(delay.minus(DELAY).minusNanos(now - acknowledgedAt));
        acknowledgedAt = now;
        start("node1", null, other);
        expectReleaseOnTime();
    }

    @Test
    void theLaterCopyOfACallWinsThoughTheClockWentBackInBetween() throws Exception {
        TestNode first = member(0, host);
        TestNode second = member(1, host);
        establish(first);
        first.close();
        await().atMost(TIMEOUT).until(() -> second.calls() == 1);
        host.step(Duration.ofHours(-1));
        transfer(second);
        ue.accepts("BYE");
        second.close();

        TestNode stale = member(0, host);
        member(1, host);

        await().atMost(TIMEOUT).until(() -> stale.calls() == 0);
        msc.sends(stale, "BYE");
        msc.gets(200);
        psap.accepts("BYE");
    }

    @Test
    void aCallThatWasStoredWithoutAStampGoesByTheTimeOfDay() throws Exception {
        TestNode node = alone();
        establish(node);
        transfer(node);
        node.close();
        List<byte[]> stored = new ArrayList<>();
        try (CallStore store = CallStore.open(folder.resolve("alone/calls"), (callId, state) -> stored.add(state))) {
            byte[] bare = ClockStamp.removeFrom(stored.get(0));
            assertThat(bare.length).isLessThan(stored.get(0).length);
            store.put(CallFormat.read(bare).id(), bare);
        }

        alone();

        expectReleaseOnTime();
    }

    /** One that is an hour late does not come at all. */
    private void expectReleaseOnTime() throws IOException {
        ue.accepts("BYE");
        assertThat(Duration.ofNanos(System.nanoTime() - acknowledgedAt))
                .isGreaterThan(DELAY.dividedBy(4).multipliedBy(3));
    }

    private void establish(TestNode node) throws IOException {
        ue.dials(node, psap);
        psap.accepts("INVITE");
        ue.gets(200);
        ue.sends(node, "ACK");
        psap.accepts("ACK");
    }

    private void transfer(TestNode node) throws IOException {
        msc.asksForTransfer(node);
        psap.accepts("INVITE");
        psap.accepts("ACK");
        msc.gets(200);
        acknowledgedAt = System.nanoTime();
        msc.sends(node, "ACK");
        await().atMost(TIMEOUT)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> node.service.calls().stream().anyMatch(call -> call.transfers() == 1));
    }

    private TestNode alone() throws Exception {
        return start("alone", null, host);
    }

    private TestNode member(int index, Host on) throws Exception {
        String name = "node" + index;
        return start(
                name,
                new ClusterSetup(
                        name, members.get(index), List.of(members.get(1 - index)), "a secret for the tests", TIMEOUT),
                on);
    }

    private TestNode start(String name, ClusterSetup cluster, Host on) throws Exception {
        LocalCallStore localStore = new LocalCallStore(folder.resolve(name).resolve("calls"), on.newProcess());
        TestNode node = keep(new TestNode(
                ties -> cluster == null
                        ? new SingleNode(localStore, ties)
                        : new ClusterNode(
                                cluster, localStore, folder.resolve(name).resolve("ends"), ties, calls -> Map.of()),
                delay,
                () -> false));
        nodes.add(node);
        return node;
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }
}
