package org.eatf.persistence.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.bundle.BundleWriter;
import org.eatf.persistence.bundle.Selection;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.internal.Losses;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.retention.Administration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The backup has calls 1 and 2. Of call 3, records 17 to 24, the node has no copy left; of call 4 it has. */
class LossTest {

    private static final Instant APRIL = Instant.parse("2024-04-01T00:00:00Z");
    private static final Instant MAY = Instant.parse("2024-05-01T00:00:00Z");
    private static final String UNACKNOWLEDGED = " were lost with the database, and nobody has acknowledged that";

    private TestTrail trail;
    private String backup;

    @BeforeEach
    void backUpAfterTwoCallsOfFour(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        trail.recordCall(1, Calls.MARCH);
        trail.recordCall(2, APRIL);
        backup = trail.database.backUp();
        trail.recordCall(3, APRIL.plusSeconds(60));
        deleteCopies("journal/chain.stored");
        trail.recordCall(4, MAY);
    }

    @Test
    void whatCannotBeMendedIsAGapAndWhatLiesBehindItIsStoredAgain() throws Exception {
        restoreAndMend();

        assertThat(trail.database.rows("SELECT right(call_id::text, 1) FROM report.calls ORDER BY 1"))
                .containsExactly("1", "2", "4");
        assertThat(trail.database.rows("TABLE report.gaps"))
                .containsExactly("one|2024-04-01 00:00:07+00|2024-05-01 00:00:00+00|8 records were lost with the"
                        + " database: records 17 to 24 of chain " + trail.chain.name());
        assertThat(trail.breaches()).containsExactly("records 17 to 24 of chain C" + UNACKNOWLEDGED);
        assertThat(unacknowledged()).hasSize(1);
        assertThatThrownBy(() -> trail.purge(APRIL)).hasMessageEndingWith(UNACKNOWLEDGED);
    }

    @Test
    void anAcknowledgedLossIsNamedEveryTimeAndPurgesWorkAgain() throws Exception {
        restoreAndMend();

        assertThat(acknowledge()).hasSize(1);

        assertThat(acknowledge()).isEmpty();
        assertThat(unacknowledged()).isEmpty();
        assertThat(trail.database.rows("TABLE report.gaps")).hasSize(1);
        for (Instant before : List.of(APRIL, MAY, Instant.parse("2024-06-01T00:00:00Z"))) {
            trail.purge(before);
            Verdict verdict = trail.verify();
            assertThat(verdict.breaches()).isEmpty();
            assertThat(verdict.gaps()).singleElement().satisfies(gap -> {
                assertThat(gap.describe()).startsWith("records 17 to 24 of");
                assertThat(gap.unsigned()).isZero();
                assertThat(gap.acknowledged()).extracting("by", "reason").containsExactly("carol", "ticket 7");
            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DELETE FROM trail.session WHERE seq = 16 | record 16 of chain C is missing
            DELETE FROM trail.message WHERE seq = 25 | record 25 of chain C is missing
            DELETE FROM trail.event WHERE seq > 32 | record 33 of chain C is missing: the end was cut off
            UPDATE trail.message SET peer = 'x' WHERE seq = 25 | record 25 of chain C (message
            INSERT INTO trail.event SELECT chain, 20, month, node, at, call_id, kind, 'x', actor, since, data, hash FROM trail.event WHERE seq = 11 | record 17 of chain C is missing
            UPDATE trail.event SET detail = 'x' WHERE kind = 'loss_acknowledged' | record 1 of chain admin.
            """)
    void anAcknowledgementCoversNoTampering(String tampering, String breach) throws Exception {
        restoreAndMend();
        acknowledge();

        trail.database.run(tampering);

        assertThat(trail.breaches()).first().asString().startsWith(breach);
    }

    @Test
    void anAcknowledgementThatWasForgedInTheDatabaseGainsNothing(@TempDir Path other) throws Exception {
        restoreAndMend();
        Loss stated = unacknowledged().get(0);
        SigningKey key = SigningKey.loadOrCreate(new AuditFolder(other));
        String lines = Loss.sign(key, true, stated.chain(), stated.after(), stated.through(), MAY)
                        .line()
                + "\n" + stated.line().replace(" stated ", " acknowledged ") + "\n" + stated.line();

        trail.database.run("INSERT INTO trail.event VALUES ('admin.x', 1, '0001-01-01', 'one', now(), NULL,"
                + " 'loss_acknowledged', 'x', 'carol', NULL, '\\x"
                + HexFormat.of().formatHex(lines.getBytes(US_ASCII)) + "', '')");

        assertThat(trail.breaches()).contains("records 17 to 24 of chain C" + UNACKNOWLEDGED);
        assertThat(unacknowledged()).containsExactly(stated);
    }

    @Test
    void aLossThatHasGrownNeedsItsOwnAcknowledgement() throws Exception {
        restoreAndMend();
        acknowledge();
        deleteCopies("journal/chain.stored");

        restoreAndMend();

        assertThat(trail.breaches()).containsExactly("records 17 to 34 of chain C" + UNACKNOWLEDGED);
        assertThat(unacknowledged()).hasSize(1);
        acknowledge();
        assertThat(trail.breaches()).isEmpty();
        assertThat(unacknowledged()).isEmpty();
    }

    @Test
    void aGapWhoseOwnRecordIsLostInTheNextOneIsStillKnown() throws Exception {
        trail.database.restore(backup);
        Chain chain = Chain.ofNode(trail.folder, "one");
        chain.settleOneBatch(trail.store);
        chain.settleOneBatch(trail.store);
        backup = trail.database.backUp();
        chain.settle(trail.store);
        deleteCopies("journal/chain.stored");

        restoreAndMend();

        assertThat(acknowledge()).map(gap -> gap.after().seq()).containsExactly(16L, 32L);
        assertThat(trail.breaches()).isEmpty();
        assertThat(trail.database.rows("TABLE report.gaps")).hasSize(2);
    }

    @Test
    void theEndOfANodeThatIsGoneCanBeAcknowledgedButNotThatOfOneThatMayMendIt() throws Exception {
        trail.database.restore(backup);
        assertThatThrownBy(this::acknowledge).hasMessageContaining("may still be in this node's journal");

        Files.delete(trail.folder.journal().resolve("chain.state"));

        assertThat(acknowledge())
                .singleElement()
                .extracting(gap -> gap.through().seq())
                .isEqualTo(32L);
        assertThat(trail.breaches()).isEmpty();
        assertThat(trail.database.rows("SELECT detail FROM report.gaps"))
                .singleElement()
                .asString()
                .startsWith("16 records were lost with the database");
    }

    @Test
    void deletedRecordsCannotBeAcknowledged() throws Exception {
        Files.delete(trail.folder.journal().resolve("chain.state"));
        trail.database.run("DELETE FROM trail.session WHERE seq = 32");
        assertThatThrownBy(this::acknowledge).hasMessageContaining("were deleted");

        trail.database.run("DELETE FROM trail.event WHERE seq = 3");

        assertThat(acknowledge()).isEmpty();
        assertThat(trail.breaches()).singleElement().asString().startsWith("record 3 of chain C is missing");
    }

    @Test
    void recordsBeforeALossThatNoCheckpointOfTheirTimeCoversAreAcceptedOnlyOnRequest() throws Exception {
        trail.database.restore(backup);
        trail.database.run("UPDATE trail.chain_end SET checkpoint = NULL");
        Chain.ofNode(trail.folder, "one").settle(trail.store);
        assertThatThrownBy(() -> exported(Selection.ofCall(Calls.id(2)))).isInstanceOf(Breach.class);
        assertThatThrownBy(this::acknowledge).hasMessageContaining("no checkpoint covers the 8 records");

        acknowledge(true);

        assertThat(exported(Selection.ofCall(Calls.id(2)))).isEqualTo(8);
        assertThat(trail.verify().gaps()).map(Verdict.Gap::unsigned).containsExactly(8L);
    }

    @Test
    void aHoldOfWhichNoCopyIsLeftIsAGap() throws Exception {
        trail.hold(1);
        deleteCopies("admin.stored");

        restoreAndMend();

        assertThat(trail.database.rows("SELECT detail FROM report.gaps"))
                .anyMatch(detail -> detail.endsWith("a legal hold among them must be placed again"));
        assertThat(acknowledge()).hasSize(2);
        assertThat(trail.breaches()).isEmpty();
    }

    @Test
    void anEmptyDatabaseInThePlaceOfAPurgedOneLosesAllOfWhichThereIsNoCopy() throws Exception {
        trail.hold(1);
        trail.purge(APRIL);
        trail.database.replace();
        Chain.ofNode(trail.folder, "one").settle(trail.store);

        assertThat(acknowledge())
                .singleElement()
                .extracting(gap -> gap.after().seq())
                .isEqualTo(0L);

        assertThat(trail.breaches()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void evidenceFromBeforeBehindAndAcrossALossIsExported(boolean indexed) throws Exception {
        trail.chain.append(trail.store, List.of(Event.of(MAY.plusSeconds(60), Calls.id(1), "test", "")));
        if (indexed) {
            new Indexer(trail.folder, trail.database.as("owner"), Clock.systemUTC()).indexAll();
        }
        restoreAndMend();

        assertThat(exported(Selection.ofCall(Calls.id(2)))).isEqualTo(8);
        assertThat(exported(Selection.ofCall(Calls.id(4)))).isEqualTo(8);
        assertThat(exported(Selection.ofCall(Calls.id(1)))).isEqualTo(9);
        assertThat(exported(Selection.ofPeriod(APRIL, MAY.plusSeconds(30))))
                .as("two calls and the gap")
                .isEqualTo(17);

        trail.database.run("DELETE FROM trail.session WHERE seq = 16");
        assertThatThrownBy(() -> exported(Selection.ofCall(Calls.id(2)))).isInstanceOf(Breach.class);
    }

    private long exported(Selection selection) throws Exception {
        Path bundle = trail.folder.dataDir().resolve("bundle.jsonl");
        try (Snapshot snapshot = trail.snapshot();
                OutputStream out = Files.newOutputStream(bundle)) {
            new BundleWriter(snapshot, selection, out).write(SigningKey.load(trail.folder), Instant.now());
        }
        return BundleVerifier.verify(bundle, TrustedKeys.read(List.of(trail.folder.publicKey())))
                .records();
    }

    private void restoreAndMend() throws Exception {
        trail.database.restore(backup);
        Chain.ofNode(trail.folder, "one").settle(trail.store);
        try (Administration administration = trail.administration()) {
            administration.mend();
        }
    }

    private List<Verdict.Gap> acknowledge() throws Exception {
        return acknowledge(false);
    }

    private List<Verdict.Gap> acknowledge(boolean allowUnsigned) throws Exception {
        try (Administration administration = trail.administration()) {
            return administration.acknowledge("ticket 7", Anchors.of(trail.folder), allowUnsigned, false, () -> {});
        }
    }

    private List<Loss> unacknowledged() throws Exception {
        try (Connection connection = trail.database.as("writer").getConnection()) {
            return new Losses(connection, TrustedKeys.read(List.of(trail.folder.publicKey())))
                    .unacknowledged(connection);
        }
    }

    private void deleteCopies(String folder) throws Exception {
        try (Stream<Path> files = Files.list(trail.folder.root().resolve(folder))) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }
}
