package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.verify.Anchors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Call 1 is held, and lies in the first of two indexed stretches of March. */
class KeptProofsTest {

    private static final Instant APRIL = Instant.parse("2024-04-01T00:00:00Z");
    private static final Instant MAY = Instant.parse("2024-05-01T00:00:00Z");
    private static final Selection CALL = Selection.ofCall(Calls.id(1));

    private TestTrail trail;
    private Indexer indexer;
    private Bundles bundles;

    @BeforeEach
    void holdACall(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        bundles = new Bundles(trail);
        indexer = new Indexer(trail.folder, trail.database.as("owner"), Clock.systemUTC());
        index(Calls.MARCH, List.of(Calls.id(1), Calls.id(2)));
        index(Calls.MARCH, List.of(Calls.id(3)));
        trail.hold(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DELETE FROM trail.kept_proof | 0
            UPDATE trail.kept_proof SET path = repeat('0', 64) | 0
            UPDATE trail.kept_proof SET previous = 'x' | 0
            UPDATE trail.kept_proof SET other = '' | 0
            INSERT INTO trail.kept_proof SELECT call_id, chain, 3, previous, path FROM trail.kept_proof | 1
            ALTER TABLE trail.kept_proof RENAME path TO way | 0
            DROP TABLE trail.kept_proof | 0
            """)
    void verifyFindsAChangeAndTheCallIsStillExported(String tampering, int indexes) throws Exception {
        trail.purge(APRIL);
        assertThat(trail.breaches()).isEmpty();

        trail.database.run(tampering);

        assertThat(trail.breaches()).singleElement().asString().contains("trail.kept_proof for chain C");
        List<String> bundle = bundles.export(CALL);
        assertThat(bundles.verify(bundle).records()).isEqualTo(2);
        assertThat(bundle).filteredOn(line -> line.contains("eatf-index-1")).hasSize(indexes);
    }

    @Test
    void aRowThatNoPurgeSignedStopsThePurgeUnlessItIsRecorded() throws Exception {
        trail.database.run("INSERT INTO trail.kept_proof SELECT call_id, unnest(ARRAY[chain, 'node.x']), 2, '', ''"
                + " FROM trail.event WHERE kind = 'test' AND seq = 1");
        assertThat(trail.breaches()).hasSize(2);
        assertThatThrownBy(() -> trail.purge(APRIL)).hasMessageContaining("trail.kept_proof");

        try (Administration administration = trail.administration()) {
            administration.carryOut(administration.plan(APRIL, Anchors.of(trail.folder), true, () -> {}));
        }

        assertThat(trail.breaches()).isEmpty();
        assertThat(bundles.export(CALL)).anyMatch(line -> line.contains("eatf-index-1"));
    }

    @Test
    void aPurgeThatARestoreUndidDoesNotCount() throws Exception {
        index(APRIL, List.of(Calls.id(4)));
        trail.hold(4);
        trail.purge(APRIL);
        String backup = trail.database.backUp();
        trail.purge(MAY);

        trail.database.restore(backup);
        try (Administration administration = trail.administration()) {
            administration.mend();
        }
        assertThat(trail.breaches()).isEmpty();

        trail.purge(MAY);
        assertThat(trail.breaches()).isEmpty();
        assertThat(trail.database.rows("TABLE trail.kept_proof")).hasSize(2);
    }

    @Test
    void aLongSilenceOfAHeldCallKeepsFewProofs() throws Exception {
        for (int stretch = 0; stretch < 25; stretch++) {
            index(Calls.MARCH, List.of(Calls.id(3)));
        }
        index(Calls.MARCH, List.of(Calls.id(1)));
        trail.purge(APRIL);

        assertThat(trail.database.rows("TABLE trail.kept_proof")).hasSize(22);
        assertThat(bundles.verify(bundles.export(CALL)).records()).isEqualTo(3);
    }

    @Test
    void proofsAreWrittenInBatchesBeforeTheTablesAreLocked() throws Exception {
        List<UUID> calls = IntStream.range(0, 1200)
                .mapToObj(
                        call -> UUID.nameUUIDFromBytes(Calls.id(call).toString().getBytes(US_ASCII)))
                .toList();
        index(Calls.MARCH, calls);
        try (Administration administration = trail.administration()) {
            administration.holdAll(calls, "case 8");
        }
        trail.database.run("""
                CREATE TABLE public.seen (locked boolean);
                CREATE FUNCTION public.see() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN
                    INSERT INTO public.seen SELECT count(*) > 0 FROM pg_locks WHERE pid = pg_backend_pid()
                        AND relation = 'trail.message'::regclass AND mode = 'AccessExclusiveLock';
                    RETURN NULL;
                END $$;
                CREATE TRIGGER see AFTER INSERT ON trail.kept_proof EXECUTE FUNCTION public.see()""");

        trail.purge(APRIL);

        assertThat(trail.database.rows("SELECT locked, count(*) FROM public.seen GROUP BY 1"))
                .containsExactly("f|2");
        assertThat(trail.database.rows("SELECT count(*) FROM trail.kept_proof")).containsExactly("1201");
        assertThat(trail.breaches()).isEmpty();
    }

    private void index(Instant at, List<UUID> calls) throws Exception {
        trail.chain.append(
                trail.store,
                calls.stream().map(call -> Event.of(at, call, "test", "")).toList());
        indexer.indexAll();
    }
}
