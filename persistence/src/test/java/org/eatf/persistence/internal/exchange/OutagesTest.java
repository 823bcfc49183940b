package org.eatf.persistence.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Event;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code report.outages} makes of two nodes' records. Times are minutes after 10:00. */
class OutagesTest {

    @TempDir
    Path folder;

    private final List<Node> started = new ArrayList<>();
    private TestDatabase database;
    private Instant now = Calls.MARCH;
    private int views;
    private Node a;
    private Node b;

    @BeforeEach
    void aCluster() throws Exception {
        database = new TestDatabase();
        a = new Node("a");
        b = new Node("b");
        together(a, b);
        minute(1);
        a.hears(b);
        b.hears(a);
    }

    @Test
    void aCrashShowsBeforeTheNodeIsBackAndOnceAfterwards() throws Exception {
        assertThat(outages()).isEmpty();
        minute(2);
        together(a);
        assertThat(outages()).containsExactly("b|01|null|crashed");

        minute(5);
        b.start(Event.SERVICE_RECOVERED, Calls.MARCH.plusSeconds(60));
        together(a, b);
        assertThat(outages()).containsExactly("b|01|05|crashed");
    }

    @Test
    void aNodeThatCrashedAndWasReplacedKeepsItsOutage() throws Exception {
        minute(2);
        together(a);
        minute(5);
        together(a, new Node("b"));

        assertThat(outages()).containsExactly("b|01|05|crashed");
    }

    @Test
    void aNodeThatStoppedAndWasReplacedKeepsItsOutage() throws Exception {
        minute(2);
        together(a);
        b.stop();
        assertThat(outages()).containsExactly("b|02|null|stopped");

        minute(5);
        together(a, new Node("b"));
        assertThat(outages()).containsExactly("b|02|05|stopped");
    }

    @Test
    void aNodeThatNobodySawGoIsDownFromItsLastRecord() throws Exception {
        b.trail.recordCall(1, Calls.MARCH.plusSeconds(180));
        minute(5);
        a.start(Event.SERVICE_RECOVERED, Calls.MARCH.plusSeconds(240));
        together(a);
        assertThat(outages()).containsExactly("b|03|null|crashed", "a|04|05|crashed");

        minute(7);
        together(a, new Node("b"));
        assertThat(outages()).containsExactly("b|03|07|crashed", "a|04|05|crashed");
    }

    @Test
    void aPartitionIsNoOutageWhateverTheClocksSay() throws Exception {
        minute(30);
        together(a);
        minute(2);
        together(b);
        assertThat(outages()).isEmpty();

        together(a, b);
        assertThat(outages()).isEmpty();
    }

    @Test
    void aNodeThatOnlyStoodStillTakesItsOutageBackAtTheMerge() throws Exception {
        minute(2);
        together(a);
        assertThat(outages()).hasSize(1);

        together(a, b);
        assertThat(outages()).isEmpty();
    }

    @Test
    void aClockThatWasSetBackNeitherHidesAStopNorLeavesOneOpen() throws Exception {
        minute(30);
        b.stop();
        minute(20);
        b.start(Event.SERVICE_STARTED, Calls.MARCH.plusSeconds(30 * 60));
        assertThat(outages()).containsExactly("b|30|20|stopped");

        minute(10);
        b.stop();
        assertThat(outages()).containsExactly("b|10|null|stopped", "b|30|20|stopped");
    }

    private void minute(int minute) {
        now = Calls.MARCH.plusSeconds(60L * minute);
    }

    private void together(Node... nodes) {
        List<String> names = Stream.of(nodes).map(node -> node.trail.node).toList();
        String id = "view" + ++views;
        for (Node node : nodes) {
            node.presence = node.attendance.see(new Attendance.View(
                    id,
                    Stream.of(nodes).map(member -> member.process).collect(Collectors.toSet()),
                    node.trail.node + ":7800",
                    Stream.of("a", "b")
                            .filter(name -> !names.contains(name))
                            .map(name -> name + ":7800")
                            .toList()));
        }
        started.forEach(Node::store);
    }

    private List<String> outages() throws Exception {
        return database.rows("SELECT node, to_char(down_from, 'MI'), to_char(down_until, 'MI'), cause"
                + " FROM report.outages ORDER BY down_from");
    }

    private final class Node {
        final TestTrail trail;
        final List<Event> waiting = new ArrayList<>();
        String process;
        Attendance attendance;
        TrailMessage.Presence presence;

        /** With an empty disk. */
        Node(String name) throws Exception {
            trail = new TestTrail(database, Files.createTempDirectory(folder, name), name);
            started.add(this);
            start(Event.SERVICE_STARTED, null);
        }

        void start(String kind, Instant since) {
            process = trail.node + now;
            InstantSource time = () -> now;
            attendance = new Attendance(trail.node, time.withZone(ZoneOffset.UTC), waiting::add);
            waiting.add(Event.period(since, now, kind, ""));
            store();
        }

        void stop() {
            waiting.add(Event.of(now, null, Event.SERVICE_STOPPED, ""));
            store();
        }

        void hears(Node other) {
            attendance.hear(other.process, other.presence);
        }

        void store() {
            try {
                trail.chain.append(trail.store, waiting);
                waiting.clear();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
