package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.store.JdbcTrailStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The backup has call 1, which is records 1 to 8. Call 2 came after it. */
class ReplayTest {

    private static final Instant APRIL = Instant.parse("2024-04-01T00:00:00Z");
    private static final String RECORDS = "SELECT chain, seq, month, hash FROM trail.record ORDER BY 1, 2";

    private TestTrail trail;
    private String backup;

    @BeforeEach
    void backUpBetweenTwoCalls(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        trail.recordCall(1, Calls.MARCH);
        backup = trail.database.backUp();
        trail.recordCall(2, APRIL);
    }

    @Test
    void anIdleChainNoticesAndMendsEachTimeTheDatabaseGoesBack() throws Exception {
        for (int time = 1; time <= 2; time++) {
            List<String> before = trail.database.rows(RECORDS);
            trail.database.restore(backup);

            trail.chain.check(trail.store);
            trail.chain.settle(trail.store);

            assertThat(trail.database.rows(RECORDS)).hasSize(16 + time).containsAll(before);
            assertThat(trail.breaches()).isEmpty();
        }
        assertThat(details(Event.DATABASE_WENT_BACK))
                .satisfiesExactly(
                        first -> assertThat(first).contains("records 9 to 16 of"),
                        second -> assertThat(second).contains("records 9 to 17 of"));
        assertThat(details(Event.GAP)).isEmpty();
    }

    @Test
    void neitherACrashNorAnotherRestoreWhileMendingLosesOrRepeatsAnything() throws Exception {
        trail.chain.append(
                trail.store,
                IntStream.range(0, 4100)
                        .mapToObj(n -> Event.of(APRIL, null, "test", ""))
                        .toList());
        trail.database.restore(backup);
        Chain first = Chain.ofNode(trail.folder, "one");
        assertThat(first.settleOneBatch(trail.store)).isFalse();
        trail.database.replace();
        assertThatThrownBy(() -> first.settle(trail.store)).hasMessageContaining("does not end at record 4008");
        assertThat(first.settleOneBatch(trail.store)).isFalse();

        Chain.ofNode(trail.folder, "one").settle(trail.store);

        assertThat(trail.database.rows("SELECT count(*) FROM trail.record")).containsExactly("4117");
        assertThat(details(Event.DATABASE_WENT_BACK)).hasSize(1);
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void aBatchThatWasNeverCommittedIsNotStoredAgain() throws Exception {
        TrailStore failing = new JdbcTrailStore(trail.database.as("writer"), connection -> {
            throw new SQLException("connection lost", "08006");
        });
        assertThatThrownBy(() -> trail.chain.append(failing, Calls.transferred(3, APRIL)))
                .isInstanceOf(StoreException.class);
        Chain.ofNode(trail.folder, "one").append(trail.store, Calls.transferred(4, APRIL));
        trail.database.restore(backup);

        Chain.ofNode(trail.folder, "one").settle(trail.store);

        assertThat(calls()).containsExactly("1", "2", "4");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void copiesExpireButNotWhileTheDatabaseLacksThemNorSoonAfter() throws Exception {
        ageTheCopies();
        trail.database.restore(backup);
        Chain chain = Chain.ofNode(trail.folder, "one");
        chain.check(trail.store);
        chain.settle(trail.store);
        chain.check(trail.store);
        assertThat(calls()).containsExactly("1", "2");
        assertThat(copies()).hasSize(2);

        ageTheCopies();
        chain = Chain.ofNode(trail.folder, "one");
        chain.settle(trail.store);
        chain.check(trail.store);

        assertThat(copies()).isEmpty();
    }

    @Test
    void aDamagedCopyCostsOnlyItsOwnRecord() throws Exception {
        Path file = copies().get(0);
        String bytes = Files.readString(file, ISO_8859_1);
        int place = bytes.lastIndexOf("anchored");
        Files.writeString(file, bytes.substring(0, place) + "###" + bytes.substring(place + 3), ISO_8859_1);
        trail.database.restore(backup);

        Chain.ofNode(trail.folder, "one").settle(trail.store);

        assertThat(calls()).containsExactly("1", "2");
        assertThat(trail.breaches())
                .containsExactly(
                        "records 11 to 11 of chain C were lost with the database, and nobody has acknowledged that");
    }

    @Test
    void anEndThatWasSetBackOverRecordsThatAreStillThereStopsNoRecording() throws Exception {
        trail.database.run("UPDATE trail.chain_end SET seq = 8");

        Chain.ofNode(trail.folder, "one").append(trail.store, Calls.transferred(3, APRIL));

        assertThat(calls()).containsExactly("1", "2", "3");
        assertThat(details(Event.CHAIN_RESTARTED)).hasSize(1);
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void aHoldIsStoredAgain() throws Exception {
        trail.hold(1);
        List<String> holds = trail.database.rows("TABLE report.holds");
        assertThat(Chain.isAdministrationBehind(trail.folder, trail.store)).isFalse();
        trail.database.restore(backup);
        assertThat(Chain.isAdministrationBehind(trail.folder, trail.store)).isTrue();

        mendBothChains();

        assertThat(trail.database.rows("TABLE report.holds")).hasSize(1).isEqualTo(holds);
        assertThat(Chain.isAdministrationBehind(trail.folder, trail.store)).isFalse();
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void aPurgeThatARestoreHasUndoneIsSaidToBeAndCanBeDoneAgain() throws Exception {
        trail.purge(APRIL);
        String purged = trail.database.backUp();
        trail.database.restore(backup);
        mendBothChains();
        assertThat(calls()).containsExactly("1", "2");
        assertThat(details(Event.PURGE_UNDONE)).hasSize(1);
        assertThat(trail.breaches()).isEmpty();

        trail.database.restore(purged);
        mendBothChains();
        assertThat(calls()).containsExactly("2");
        assertThat(trail.breaches()).isEmpty();

        trail.database.restore(backup);
        mendBothChains();
        trail.purge(APRIL);
        assertThat(calls()).containsExactly("2");
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void anUndonePurgeCannotBePutBackOverACallThatHasBeenHeldSince() throws Exception {
        trail.purge(APRIL);
        String purged = trail.database.backUp();
        trail.database.restore(backup);
        mendBothChains();
        trail.hold(1);

        trail.database.restore(purged);
        mendBothChains();

        assertThat(trail.breaches()).containsExactly("call " + Calls.id(1) + " is held, but its records are gone");
    }

    private void mendBothChains() throws Exception {
        Chain.ofNode(trail.folder, "one").settle(trail.store);
        try (Administration administration = trail.administration()) {
            administration.mend();
        }
    }

    private void ageTheCopies() throws Exception {
        for (Path file : copies()) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofMinutes(61))));
        }
    }

    private List<Path> copies() throws Exception {
        try (Stream<Path> files = Files.list(trail.folder.journal().resolve("chain.stored"))) {
            return files.toList();
        }
    }

    private List<String> details(String kind) throws SQLException {
        return trail.database.rows("SELECT detail FROM report.events WHERE kind = '" + kind + "' ORDER BY seq");
    }

    private List<String> calls() throws SQLException {
        return trail.database.rows("SELECT right(call_id::text, 1) FROM report.calls WHERE transfers = 1 ORDER BY 1");
    }
}
