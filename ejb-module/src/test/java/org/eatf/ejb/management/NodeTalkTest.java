package org.eatf.ejb.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.stored.Out;
import org.eatf.ejb.management.AlarmsMXBean.AlarmRow;
import org.eatf.ejb.management.CallsMXBean.LegRow;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Reply;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.NodeMessage.Request;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.internal.ClusterMXBean.HealthRow;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCall;
import org.eatf.ejb.management.internal.ClusterMXBean.LiveCalls;
import org.eatf.settings.internal.Revision;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The nodes a and b, of which a is asked. */
class NodeTalkTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final List<NodeTalk> talks = new ArrayList<>();
    private final FakeMembers linkOfA = new FakeMembers("a");
    private final FakeMembers linkOfB = new FakeMembers("b");

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        talks.forEach(NodeTalk::close);
    }

    @Test
    void aLongListComesWholeAndACallOnTwoNodesCountsOnce() {
        List<LiveCall> many =
                IntStream.range(0, 1001).mapToObj(NodeTalkTest::call).toList();
        ClusterCalls calls = calls(listing(List.of(call(0), call(5000))), listing(many));

        LiveCalls all = calls.list(new CallFilter(Map.of()), 2000);

        assertThat(all.matching()).isEqualTo(1002);
        assertThat(all.calls()).hasSize(1002).startsWith(call(5000), call(1000)).endsWith(call(0));
        assertThat(all.remarks()).isEmpty();
    }

    @Test
    void aNodeThatHangsIsNamedAndItsReleaseIsNotClaimed() {
        CompletableFuture<Reply> never = new CompletableFuture<>();
        ClusterCalls calls = calls(
                request -> request.action() == Action.LIST
                        ? listing(List.of(call(1))).apply(request)
                        : Reply.of(request, Result.NO_SUCH_CALL, ""),
                request -> never.join());
        try {
            CompletableFuture<LiveCalls> listed =
                    CompletableFuture.supplyAsync(() -> calls.list(new CallFilter(Map.of()), 10));

            assertThatIllegalStateException()
                    .isThrownBy(() -> calls.release(UUID.randomUUID(), "a test"))
                    .withMessage("It is not known whether the call is released. Node b did not answer within 4 s.");
            assertThat(listed.join().calls()).containsExactly(call(1));
            assertThat(listed.join().remarks())
                    .containsExactly("Node b did not answer within 4 s. Its calls are left out.");
        } finally {
            never.complete(new Reply(0, Result.DONE, "", List.of(), 0));
        }
    }

    @Test
    void aCallThatNoNodeHasIsNotReleased() {
        Function<Request, Reply> none = request -> Reply.of(request, Result.NO_SUCH_CALL, "");
        ClusterCalls calls = calls(none, none);
        UUID id = UUID.randomUUID();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> calls.release(id, "a test"))
                .withMessage("No live call has the id " + id);

        linkOfA.missing.add("c:7800");
        assertThatIllegalStateException()
                .isThrownBy(() -> calls.release(id, "a test"))
                .withMessage("No node that answered has a live call with the id " + id
                        + ". Node c:7800 is not in the cluster now.");
    }

    @Test
    void aCallHasEndedOnlyIfThatWasReported() {
        CallEnds ends = new CallEnds();
        UUID id = UUID.randomUUID();
        Fact end = new Fact.CallEnded(id, Outcome.RELEASED, Party.OPERATOR, "a test");

        assertThat(ends.endsAfter(id, () -> ends.report(end), TIMEOUT)).isTrue();
        assertThat(ends.endsAfter(UUID.randomUUID(), () -> ends.report(end), Duration.ofMillis(1)))
                .isFalse();
    }

    @Test
    void tablesThatDifferBecomeEqualAndWhatCannotBeTakenIsAProblem() {
        SharedSettings ofA = new SharedSettings(folder.resolve("a"), true, (user, key, value) -> {});
        SharedSettings ofB = new SharedSettings(folder.resolve("b"), true, (user, key, value) -> {
            if (key.equals("eatf.tls")) {
                throw new IllegalArgumentException("no certificate");
            }
        });
        ofA.merge(Map.of("eatf.x", new Revision(2, null), "eatf.tls", new Revision(1, "on")));
        ofB.merge(Map.of("eatf.x", new Revision(1, "old"), "eatf.y", new Revision(1, "grüß")));
        TableExchange exchangeOfB = new TableExchange(Map.of("settings", ofB), System::nanoTime);
        linkOfA.join(linkOfB);
        start("a", linkOfA, new TableExchange(Map.of("settings", ofA), System::nanoTime), listing(List.of()));
        start("b", linkOfB, exchangeOfB, listing(List.of()));

        Map<String, Revision> common = Map.of("eatf.x", new Revision(2, null), "eatf.y", new Revision(1, "grüß"));
        await().atMost(TIMEOUT).untilAsserted(() -> {
            assertThat(ofA.revisions()).containsAllEntriesOf(common);
            assertThat(ofB.revisions()).isEqualTo(common);
            assertThat(exchangeOfB.problem()).contains("this node cannot take the cluster's settings: no certificate");
        });
    }

    @Test
    void aReportIsReadAsItWasWrittenAndALaterKindIsPassedOver() {
        AlarmRow alarm = new AlarmRow(9999, "major", "Title", "2026-01-01T00:00:00Z", null, "cause", "effect", "act");
        Report report = new Report(
                "b",
                "draining",
                new HealthRow("1.2", "then", false, true, 1, 2, 3, List.of(alarm), Map.of("anchored", 4L)),
                Map.of("eatf.x", "y"));

        assertThat(NodeMessageFormat.read(NodeMessageFormat.write(report))).contains(report);
        assertThat(NodeMessageFormat.read(new Out().number(1).text("later").toBytes()))
                .isEmpty();
    }

    private ClusterCalls calls(Function<Request, Reply> atA, Function<Request, Reply> atB) {
        linkOfA.join(linkOfB);
        start("b", linkOfB, new TableExchange(Map.of(), System::nanoTime), atB);
        Nodes nodes = start("a", linkOfA, new TableExchange(Map.of(), System::nanoTime), atA);
        return new ClusterCalls(nodes, (ids, since, filter) -> Set.of(), asked -> {});
    }

    private Nodes start(String name, FakeMembers link, TableExchange tables, Function<Request, Reply> actions) {
        // A clock that stands still, so that a busy machine makes no node silent.
        Roster roster = new Roster(link, () -> 0);
        Report report = FakeMembers.report(name, Map.of());
        NodeTalk talk = new NodeTalk(link, roster, tables, () -> report, actions);
        talks.add(talk);
        talk.start();
        return new Nodes(link, roster, talk, () -> report, () -> "olga");
    }

    private static Function<Request, Reply> listing(List<LiveCall> calls) {
        return request -> new Reply(request.number(), Result.DONE, "", calls, calls.size());
    }

    private static LiveCall call(int number) {
        return new LiveCall(
                new UUID(0, number).toString(),
                "b",
                null,
                "sip:müller@example.net",
                "urn:service:sos",
                "alerting",
                Instant.ofEpochMilli(number).toString(),
                null,
                0,
                List.of(new LegRow("source", "id", "early", "sip:ue", "")));
    }
}
