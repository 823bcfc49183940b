package org.eatf.persistence.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.store.Schema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The superuser edits a trail of two calls: records 1 to 8, and 9 to 16. */
class TamperingTest {

    @TempDir
    Path dataDir;

    TestTrail trail;

    @BeforeEach
    void recordTwoCalls() throws Exception {
        trail = new TestTrail(dataDir);
        trail.recordCall(1, Calls.MARCH);
        trail.recordCall(2, Calls.MARCH.plusSeconds(60));
    }

    @Test
    void anUntouchedTrailVerifiesWithThePublicKeyAloneOnAReadOnlyDatabase() throws Exception {
        Files.delete(trail.folder.privateKey());
        TestDatabase.administer("ALTER DATABASE " + trail.database.name() + " SET default_transaction_read_only = on");

        Verdict verdict = trail.verify();

        assertThat(verdict.breaches()).isEmpty();
        assertThat(verdict.chains())
                .filteredOn(this::isTheVictim)
                .extracting(Verdict.ChainSummary::records)
                .containsExactly(16L);
    }

    @Test
    void aChangeToAnyColumnOfAnyTableIsFound() throws Exception {
        List<String> columns = trail.database.rows("""
                SELECT table_name, column_name, udt_name FROM information_schema.columns
                WHERE table_schema = 'trail' AND table_name IN ('session', 'transfer', 'event', 'message')
                  AND column_name NOT IN ('month', 'chain', 'seq')""");
        Map<String, Integer> victims = Map.of("message", 1, "session", 2, "event", 3, "transfer", 6);
        Map<String, String> changes = Map.of(
                "text", "coalesce(%s || ' ', '')",
                "bytea", "coalesce(%s || '\\x00', '')",
                "uuid", "gen_random_uuid()",
                "timestamptz", "coalesce(%s + interval '1 microsecond', now())",
                "float8", "%s + 1e-13",
                "int4", "%s + 1",
                "bool", "NOT %s");
        assertThat(columns).hasSizeGreaterThan(50);

        for (String line : columns) {
            String[] column = line.split("\\|");
            String table = "trail." + column[0];
            String where = " WHERE seq = " + victims.get(column[0]);
            trail.database.run("CREATE TABLE saved AS SELECT * FROM " + table + where + "; UPDATE " + table + " SET "
                    + column[1] + " = " + changes.get(column[2]).formatted(column[1]) + where);

            try (Snapshot snapshot = trail.snapshot()) {
                assertThatThrownBy(
                                () -> new ChainCheck(snapshot, trail.chain.name(), () -> {})
                                        .run(false, TrailListener.NONE),
                                line)
                        .hasMessageStartingWith("record " + victims.get(column[0]) + " ")
                        .hasMessageContaining("does not match its hash");
            }
            trail.database.run(
                    "DELETE FROM " + table + where + "; INSERT INTO " + table + " TABLE saved; DROP TABLE saved");
        }
        assertThat(trail.breaches()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DELETE FROM trail.event WHERE seq = 3 | record 3 of chain C is missing
            DELETE FROM trail.message WHERE seq = 1 | record 1 of chain C is missing
            DELETE FROM trail.session WHERE seq = 16 | record 16 of chain C is missing: the end was cut off
            TRUNCATE trail.session, trail.transfer, trail.event, trail.message | record 1 of chain C is missing: the end
            UPDATE trail.message SET seq = -seq WHERE seq IN (7, 9); UPDATE trail.message SET seq = 16 + seq WHERE seq < 0 | record 7 of chain C (message
            INSERT INTO trail.event SELECT chain, 4, month, node, at, call_id, kind, 'x', actor, since, data, hash FROM trail.event WHERE seq = 3 | record 4 of chain C (
            INSERT INTO trail.event SELECT chain, 0, month, node, at, call_id, kind, 'x', actor, since, data, hash FROM trail.event WHERE seq = 3 | record 0 of chain C (event
            INSERT INTO trail.event SELECT 'node.x', 1, month, node, at, call_id, kind, 'x', actor, since, data, hash FROM trail.event WHERE seq = 3 | record 1 of chain node.x has no checkpoints
            UPDATE trail.event SET at = 'infinity' WHERE seq = 11 | record 11 of chain C was changed
            UPDATE trail.event SET month = '0001-01-01' WHERE seq = 3 | record 3 of chain C (event
            DROP VIEW report.gaps | the view report.gaps was removed
            CREATE TABLE report.copy AS TABLE report.calls; DROP VIEW report.calls; ALTER TABLE report.copy RENAME TO calls | the view report.calls was removed, or replaced
            ALTER VIEW report.calls RENAME imei TO x; ALTER VIEW report.calls RENAME caller TO imei; ALTER VIEW report.calls RENAME x TO caller | the view report.calls was changed
            ALTER TABLE trail.session ENABLE ROW LEVEL SECURITY; ALTER TABLE trail.session FORCE ROW LEVEL SECURITY | the table trail.session was replaced, or given rules or row security
            ALTER TABLE trail.event DROP COLUMN data CASCADE | the record tables cannot be read
            DROP TABLE trail.transfer CASCADE | the record tables cannot be read
            """)
    void namesTheFirstBrokenPlace(String tampering, String breach) throws Exception {
        trail.database.run(tampering);

        List<String> found;
        try {
            found = breaches();
        } catch (Breach early) {
            found = List.of(early.getMessage());
        }

        assertThat(found).first().asString().startsWith(breach);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            calls | SELECT * FROM (%s) v WHERE imei <> '1'
            transfers | SELECT * FROM (%s) v WHERE current_user <> 'auditor'
            events | SELECT * FROM (%s) v WHERE public.yes()
            messages | SELECT * FROM (%s) v LIMIT 1000
            outages | SELECT * FROM (%s) v WHERE cause <> 'crashed'
            """)
    void aReplacedViewIsFound(String view, String replacement) throws Exception {
        // It claims to be constant, so that it leaves no trace in the verifier's plan.
        trail.database.run("CREATE FUNCTION public.yes() RETURNS boolean IMMUTABLE LANGUAGE plpgsql"
                + " AS $$ BEGIN RETURN current_user <> 'auditor'; END $$");
        trail.database.run("CREATE OR REPLACE VIEW report." + view + " AS "
                + replacement.formatted(Schema.reportViews().get(view)));

        assertThat(trail.breaches()).singleElement().asString().startsWith("the view report." + view + " was changed");
    }

    @Test
    void aRecomputedChainDoesNotMatchTheCheckpoints() throws Exception {
        trail.database.run("UPDATE trail.session SET caller = '+1' WHERE seq = 10");
        recomputeHashes();

        assertThat(trail.breaches())
                .singleElement()
                .asString()
                .startsWith("record 9 of chain C or one of those up to 16 was changed and the chain recomputed");
    }

    @Test
    void aWellHashedRecordAfterTheLastCheckpointIsFound() throws Exception {
        trail.database.run("INSERT INTO trail.event SELECT chain, 17, month, node, at, call_id, kind, 'forged', actor,"
                + " since, data, hash FROM trail.event WHERE seq = 3");
        recomputeHashes();

        assertThat(trail.breaches()).singleElement().asString().startsWith("record 17 of chain C is covered by no");
        try (Snapshot snapshot = trail.snapshot()) {
            assertThat(Verifier.verify(snapshot, true, () -> {}).chains())
                    .filteredOn(this::isTheVictim)
                    .extracting(Verdict.ChainSummary::unsigned)
                    .containsExactly(1L);
        }
    }

    @Test
    void checkpointsSignedWithAnotherKeyAreRefused(@TempDir Path other) throws Exception {
        SigningKey.loadOrCreate(new AuditFolder(other));
        Files.copy(
                new AuditFolder(other).publicKey(),
                trail.verifyingFrom.publicKey(),
                StandardCopyOption.REPLACE_EXISTING);

        assertThat(trail.breaches())
                .filteredOn(breach -> breach.contains("of chain C"))
                .singleElement()
                .asString()
                .endsWith("is not signed by a given public key");
    }

    @Test
    void aTornLineInTheCheckpointLogDoesNoHarm() throws Exception {
        Path log = trail.folder.checkpoints().resolve(trail.chain.name() + ".log");
        Files.writeString(log, Files.readString(log).substring(0, 170), StandardOpenOption.APPEND);

        Chain.ofNode(trail.folder, "one").append(trail.store, Calls.transferred(3, Calls.MARCH.plusSeconds(120)));

        assertThat(trail.breaches()).isEmpty();
        assertThat(Files.readAllLines(log))
                .map(line -> Checkpoint.parse(line).isPresent())
                .containsExactly(true, false, true);
    }

    @ParameterizedTest
    @CsvSource({".log", ".head"})
    void aCheckpointOfALaterFormatIsRefusedByNameAndNotTakenForATornOne(String ending) throws Exception {
        Path file = checkpointsInUse().resolve(trail.chain.name() + ending);
        Files.writeString(file, Files.readString(file).replace("eatf-checkpoint-1 ", "eatf-checkpoint-2 "));

        assertThatThrownBy(trail::verify).hasMessage(file + " was written by a later release");
    }

    @Test
    void theChainsOfSeveralNodesVerifyTogetherWhileTheyGrow(@TempDir Path other) throws Exception {
        AuditFolder second = new AuditFolder(other);
        Chain chain = Chain.ofNode(second, "two");
        chain.append(trail.store, Calls.transferred(3, Calls.MARCH));
        Anchors both = anchorsWith(second);
        ExecutorService node = Executors.newSingleThreadExecutor();
        Future<?> writing = node.submit(() -> {
            for (int call = 4; call < 24; call++) {
                chain.append(trail.store, Calls.transferred(call, Calls.MARCH));
            }
            return null;
        });
        node.shutdown();

        do {
            try (Snapshot snapshot = new Snapshot(trail.database.as("verifier"), both)) {
                Verdict verdict = Verifier.verify(snapshot, false, () -> {});
                assertThat(verdict.breaches()).isEmpty();
                assertThat(verdict.chains())
                        .extracting(Verdict.ChainSummary::chain)
                        .contains(trail.chain.name(), chain.name());
            }
        } while (!writing.isDone());
        writing.get();
    }

    private boolean isTheVictim(Verdict.ChainSummary chain) {
        return chain.chain().equals(trail.chain.name());
    }

    Anchors anchorsWith(AuditFolder second) throws Exception {
        return new Anchors(
                List.of(trail.folder.publicKey(), second.publicKey()),
                List.of(trail.folder.checkpoints(), second.checkpoints()));
    }

    Path checkpointsInUse() {
        return trail.folder.checkpoints();
    }

    List<String> breaches() throws Exception {
        return trail.breaches();
    }

    void recomputeHashes() throws Exception {
        StringBuilder updates = new StringBuilder();
        try (Snapshot snapshot = trail.snapshot();
                RowCursor rows = new RowCursor(snapshot.connection(), trail.chain.name())) {
            Position position = Position.START;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                position = row.link().after(row.chain(), position);
                updates.append("UPDATE trail.%s SET hash = '\\x%s' WHERE seq = %d;"
                        .formatted(row.entry().type().table(), position.hash(), row.seq()));
            }
        }
        trail.database.run(updates.toString());
    }
}
