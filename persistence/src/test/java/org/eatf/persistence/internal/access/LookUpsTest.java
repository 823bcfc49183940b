package org.eatf.persistence.internal.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestCluster;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.files.ProcessLock;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Snapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LookUpsTest {

    private static final Instant MARCH = Instant.parse("2024-03-04T10:00:00Z");

    private TestTrail trail;
    private Instant now = MARCH;

    @BeforeEach
    void recordACall(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        trail.recordCall(1, MARCH);
    }

    @AfterEach
    void theTrailIsWhole() throws Exception {
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void commandsAtOnceAreEachStoredOnceByTheTimeThatTheLastEnds() throws Exception {
        List<String> asked = new ArrayList<>();
        List<Callable<Object>> commands = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            String detail = "caller " + i;
            asked.add(detail);
            commands.add(() -> {
                ask(detail);
                return detail;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(8);
        for (Future<Object> command : threads.invokeAll(commands)) {
            command.get();
        }
        threads.shutdown();

        assertThat(stored()).containsExactlyInAnyOrderElementsOf(asked);
    }

    @Test
    void aCommandDoesNotWaitForTheOneThatIsStoring() throws Exception {
        ask("first");
        try (ProcessLock other = ProcessLock.take(lookUps().folder().resolve("lock"), "taken")) {
            ask("second");
            assertThat(stored()).containsExactly("first");
        }
        ask("third");

        assertThat(stored()).containsExactlyInAnyOrder("first", "second", "third");
    }

    @Test
    void aPurgeHoldsUpNoCommandAndCostsNoRecord() throws Exception {
        try (Administration purge = trail.administration();
                Snapshot verifying = trail.snapshot()) {
            ask("while it verifies");
        }
        try (Connection dropping = trail.database.as("postgres").getConnection()) {
            dropping.setAutoCommit(false);
            Sql.run(dropping, "LOCK TABLE " + Snapshot.TABLES);
            assertThatThrownBy(() -> ask("while it drops")).hasMessageContaining("55P03");
        }
        lookUps().storeAsServer();

        assertThat(stored()).containsExactly("while it verifies", "while it drops");
    }

    @Test
    void aLookUpGoesWithRetentionAndKeepsNoCallFromIt() throws Exception {
        trail.recordCall(2, MARCH);
        trail.hold(2);
        ask("call " + Calls.id(2));
        now = Instant.parse("2024-05-04T10:00:00Z");
        ask("call " + Calls.id(1));

        trail.purge(Instant.parse("2024-04-01T00:00:00Z"));
        assertThat(stored()).containsExactly("call " + Calls.id(1));
        assertThat(trail.database.rows("SELECT call_id FROM report.calls"))
                .containsExactly(Calls.id(2).toString());

        trail.purge(Instant.parse("2024-06-01T00:00:00Z"));
        now = Instant.parse("2024-06-04T10:00:00Z");
        ask("after all were purged");
        assertThat(stored()).containsExactly("after all were purged");
    }

    @Test
    void theServerStoresAgainWhatTheDatabaseHasLost() throws Exception {
        ask("lost");
        deleteLookUps();

        // To a command this looks just like a restored copy, which it must leave alone.
        assertThatThrownBy(() -> ask("later")).hasMessageContaining("lacks earlier records");
        assertThat(stored()).isEmpty();
        lookUps().storeAsServer();

        assertThat(stored()).containsExactly("lost", "later");
    }

    @Test
    void anotherNodeVerifiesLookUpsAndNoticesOneThatIsRemoved(@TempDir Path otherDataDir) throws Exception {
        TestTrail two = new TestTrail(trail.database, otherDataDir, "two");
        two.recordCall(2, MARCH);
        TestCluster.meet(trail, two);

        ask("before its checkpoint is copied");
        assertThat(two.breaches()).isEmpty();

        TestCluster.meet(trail, two);
        deleteLookUps();
        assertThat(two.breaches()).singleElement().asString().contains("of chain lookups.", "is missing");
        lookUps().storeAsServer();
    }

    @Test
    void anotherInstallationsDatabaseGetsNothing() throws Exception {
        TestDatabase other = new TestDatabase();

        assertThatThrownBy(() -> ask(other.as("writer"), "elsewhere")).hasMessageContaining("has no record of this");
        lookUps().storeAsServer();

        assertThat(other.rows("SELECT chain FROM trail.record")).isEmpty();
        assertThat(stored()).containsExactly("elsewhere");
    }

    @Test
    void aScriptThatPollsIsCounted() throws Exception {
        for (int i = 0; i < 13; i++) {
            ask("the same");
        }
        ask("another");
        now = now.plus(AccessBounds.WINDOW);
        lookUps().storeAsServer();

        List<String> expected = new ArrayList<>(Collections.nCopies(10, "the same"));
        expected.addAll(List.of("another", "14 times report, 11 recorded"));
        assertThat(stored()).isEqualTo(expected);
    }

    @Test
    void aDamagedRecordStopsNoOther() throws Exception {
        ask("first");
        Files.writeString(lookUps().folder().resolve("0.asked-1"), "torn");
        ask("second");

        assertThat(stored()).containsExactly("first", "second");
        assertThat(trail.database.rows("SELECT encode(data, 'escape') FROM trail.event WHERE kind = 'file_damaged'"))
                .containsExactly("torn");
    }

    @Test
    void rootLeavesNoFileThatTheServiceCannotUse() throws Exception {
        Path audit = trail.folder.root();
        assumeTrue(Files.getAttribute(audit, "unix:uid").equals(0), "only root can write in another's directory");
        Files.setAttribute(audit, "unix:uid", 4242);

        assertThatThrownBy(() -> ask("as root")).hasMessageContaining("belongs to another account");

        try (Stream<Path> files = Files.walk(lookUps().folder())) {
            assertThat(files.toList())
                    .hasSize(2)
                    .allSatisfy(file ->
                            assertThat(Files.getAttribute(file, "unix:uid")).isEqualTo(4242));
        }
    }

    private void deleteLookUps() throws Exception {
        trail.database.run("DELETE FROM trail.event WHERE chain LIKE 'lookups.%';"
                + " DELETE FROM trail.chain_end WHERE chain LIKE 'lookups.%'");
    }

    private void ask(String detail) throws Exception {
        ask(trail.database.as("writer"), detail);
    }

    private void ask(DataSource database, String detail) throws Exception {
        LookUps command = lookUps(database);
        command.add(Event.by("carol", now, null, "report", detail));
        command.storeAsCommand(false);
    }

    private LookUps lookUps() {
        return lookUps(trail.database.as("writer"));
    }

    private LookUps lookUps(DataSource database) {
        return new LookUps(trail.folder, "one", Duration.ofHours(1), database, Clock.fixed(now, ZoneOffset.UTC));
    }

    private List<String> stored() throws Exception {
        return trail.database.rows(
                "SELECT detail FROM report.events WHERE actor = 'carol' AND call_id IS NULL AND kind <> 'purged' ORDER BY seq");
    }
}
