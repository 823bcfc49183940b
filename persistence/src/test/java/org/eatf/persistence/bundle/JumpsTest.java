package org.eatf.persistence.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.timestamp.Coverage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three indexed stretches, in March, April and May. Each has one record of call 1, and so three lines in a bundle. */
class JumpsTest {

    private static final Selection ALL = Selection.ofPeriod(Calls.MARCH, null);
    private static final Selection CALL = Selection.ofCall(Calls.id(1));

    private TestTrail trail;
    private Bundles bundles;

    @BeforeEach
    void recordThreeStretches(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        bundles = new Bundles(trail);
        Indexer indexer = new Indexer(trail.folder, trail.database.as("owner"), Clock.systemUTC());
        for (int month = 3; month <= 5; month++) {
            Instant at = Instant.parse("2024-0" + month + "-20T00:00:00Z");
            trail.chain.append(trail.store, List.of(Event.of(at, Calls.id(1), "test", "")));
            indexer.indexAll();
        }
    }

    @Test
    void aSectionCannotBeLeftOutRepeatedOrMoved() throws Exception {
        List<String> bundle = bundles.export(ALL);
        assertThat(told(rearranged(bundle, 0, 1, 2))).isEmpty();

        assertRefused(rearranged(bundle, 0, 2), "does not follow record 1");
        assertRefused(rearranged(bundle, 0, 1, 1, 2), "does not follow record 2");
        assertRefused(rearranged(bundle, 1, 0, 2), "does not follow record 2");
    }

    @Test
    void aJumpThatTheExporterStatesIsNamed() throws Exception {
        List<String> forged = rearranged(bundles.export(ALL), 0, 2);
        forged.set(4, JsonLine.parse(forged.get(4)).with("skipped", 1L).toJson());

        assertThat(told(forged)).singleElement().asString().startsWith("NOT shown: records 2 to 2 of chain");
    }

    @Test
    void aSectionWithoutAnIndexCannotHideAJump() throws Exception {
        List<String> bundle = bundles.export(ALL);
        String first = JsonLine.parse(bundle.get(3)).required("hash");
        String second = JsonLine.parse(bundle.get(6)).required("hash");
        JsonLine bridge = JsonLine.of("section").with("chain", trail.chain.name());
        bundle.set(
                4,
                bridge.with("after", 1L).with("through", 2L).with("hash", first).toJson());
        assertThat(told(bundle)).isEmpty();

        bundle.remove(5);
        bundle.set(5, bundle.get(5).replace(second, first));
        assertRefused(bundle, "does not match");
    }

    @Test
    void whatAPurgeTookFromAPeriodIsNamed() throws Exception {
        trail.hold(1);
        trail.purge(Instant.parse("2024-04-01T00:00:00Z"));

        assertThat(told(bundles.export(ALL)))
                .singleElement()
                .asString()
                .startsWith("NOT shown: all but what a purge kept of records 1 to 1 of chain");
    }

    @Test
    void aBundleOfCallsHasNoSections() throws Exception {
        List<String> forged = rearranged(bundles.export(ALL), 0, 1, 2);
        forged.set(0, bundles.export(CALL).get(0));

        assertRefused(forged, "has no such line");
    }

    @Test
    void theFirstFormatHasNoIndexes() throws Exception {
        for (Selection selection : List.of(ALL, CALL)) {
            List<String> forged = bundles.export(selection);
            forged.set(0, forged.get(0).replace(BundleFormat.VERSION, BundleFormat.FIRST_VERSION));

            assertRefused(forged, "has no such line");
        }
    }

    @Test
    void aStretchCannotLeadBack() throws Exception {
        List<String> forged = rearranged(bundles.export(CALL), 0, 0, 1, 2);
        JsonLine back = JsonLine.of("stretch").with("chain", trail.chain.name());
        forged.add(4, back.with("after", 1L).with("through", 0L).toJson());
        forged.add(5, JsonLine.of("proof").with("call_id", Calls.id(1)).toJson());

        assertRefused(forged, "ends before it begins");
    }

    private static List<String> rearranged(List<String> bundle, int... parts) {
        List<String> lines = new ArrayList<>(bundle.subList(0, 1));
        for (int part : parts) {
            lines.addAll(bundle.subList(1 + 3 * part, 4 + 3 * part));
        }
        lines.add(bundle.get(bundle.size() - 1));
        return lines;
    }

    private List<String> told(List<String> bundle) throws Exception {
        Coverage coverage = new Coverage(null);
        Path file = trail.folder.dataDir().resolve("told.jsonl");
        BundleVerifier.read(Files.write(file, bundles.sealedAnew(bundle)), null, coverage);
        return coverage.lines();
    }

    private void assertRefused(List<String> forged, String message) {
        assertThatThrownBy(() -> told(forged)).hasMessageContaining(message);
    }
}
