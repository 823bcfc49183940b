package org.eatf.persistence.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Link;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.EntryType;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.verify.Breach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Call 1 begins in the first of three indexed stretches, has no record in the second, and ends in the third. */
class IndexedBundleTest {

    private static final Selection CALL = Selection.ofCall(Calls.id(1));
    private static final Selection PERIOD = Selection.ofPeriod(Calls.MARCH.plusSeconds(7), Calls.MARCH.plusSeconds(62));

    private TestTrail trail;
    private Indexer indexer;
    private Bundles bundles;

    @BeforeEach
    void recordThreeStretches(@TempDir Path dataDir) throws Exception {
        trail = new TestTrail(dataDir);
        bundles = new Bundles(trail);
        indexer = new Indexer(trail.folder, trail.database.as("owner"), Clock.systemUTC());
        trail.chain.onStored(indexer::stored);
        List<Entry> call = Calls.transferred(1, Calls.MARCH);
        trail.recordCall(2, Calls.MARCH.minusSeconds(60));
        index(call.subList(0, 4));
        trail.recordCall(3, Calls.MARCH.plusSeconds(60));
        index(Calls.transferred(4, Calls.MARCH.plusSeconds(120)));
        trail.recordCall(5, Calls.MARCH.plusSeconds(180));
        index(call.subList(4, 8));
    }

    @Test
    void aCallsBundleHasEachOfItsStretchesAndNamesNoOtherCall() throws Exception {
        List<String> bundle = bundles.export(CALL);

        assertThat(bundles.verify(bundle).records()).isEqualTo(8);
        assertThat(bundle).filteredOn(line -> line.contains("eatf-index-1")).hasSize(3);
        for (int other = 2; other <= 5; other++) {
            assertThat(String.join("", bundle)).doesNotContain("\"" + Calls.id(other));
        }
    }

    @Test
    void otherCallsHardlyAddToItsSize() throws Exception {
        List<Entry> busy = new ArrayList<>(Calls.transferred(6, Calls.MARCH));
        for (int call = 100; call < 5100; call++) {
            busy.add(Event.of(Calls.MARCH, Calls.id(call), "anchored", ""));
        }
        index(busy);
        List<String> bundle = bundles.export(Selection.ofCall(Calls.id(6)));

        assertThat(bundles.verify(bundle).records()).isEqualTo(8);
        assertThat(String.join("\n", bundle).length()).isLessThan(8000);
    }

    @Test
    void severalCallsShareTheirStretches() throws Exception {
        Selection three = Selection.ofCalls(Set.of(Calls.id(1), Calls.id(3), Calls.id(5)));
        List<String> bundle = bundles.export(three);

        assertThat(bundles.verify(bundle)).extracting("selection", "records").containsExactly(three, 24L);
        assertThat(bundle).filteredOn(line -> line.contains("eatf-index-1")).hasSize(3);

        bundle.removeIf(line -> line.contains("\"call_id\":\"" + Calls.id(3)));
        assertRefusedEvenIfSealedAnew(bundle, "call " + Calls.id(3) + " is named in the header, but was left out");
    }

    @Test
    void recordsAfterTheLastIndexAreExportedToo() throws Exception {
        trail.chain.append(trail.store, List.of(Event.of(Calls.MARCH, Calls.id(1), "late", "")));
        List<String> bundle = bundles.export(CALL);

        assertThat(bundles.verify(bundle).records()).isEqualTo(9);
        assertThat(bundle).anyMatch(line -> line.endsWith("\"after\":40,\"through\":41}"));
    }

    @Test
    void aLongSilenceOfACallIsOneStretch() throws Exception {
        for (int stretch = 0; stretch < 30; stretch++) {
            index(List.of(Event.of(Calls.MARCH, null, "idle", "")));
        }
        index(List.of(Event.of(Calls.MARCH, Calls.id(1), "late", "")));
        List<String> bundle = bundles.export(CALL);

        assertThat(bundles.verify(bundle).records()).isEqualTo(9);
        assertThat(bundle).filteredOn(line -> line.contains("\"stretch\"")).hasSize(5);
    }

    @Test
    void aPeriodIsRecomputedUpToEachIndex() throws Exception {
        List<String> bundle = bundles.export(PERIOD);

        assertThat(bundles.verify(bundle).records()).isEqualTo(3);
        assertThat(bundle).filteredOn(line -> line.contains("eatf-index-1")).hasSize(2);
    }

    @Test
    void noFieldOfAnyKindOfLineCanBeChanged() throws Exception {
        for (List<String> bundle : List.of(bundles.export(CALL), bundles.export(PERIOD))) {
            for (int i : oneOfEachShape(bundle)) {
                Matcher ends = Pattern.compile("\\w\"?[,}]").matcher(bundle.get(i));
                while (ends.find()) {
                    List<String> forged = flipped(bundle, i, ends.start());
                    assertThatThrownBy(() -> bundles.verify(forged), "%s", forged.get(i))
                            .isInstanceOf(Breach.class);
                }
            }
        }
    }

    @Test
    void theKeyDoesNotHelpToRemoveRepeatOrMoveALine() throws Exception {
        List<String> bundle = bundles.export(CALL);
        for (int i = 1; i < bundle.size() - 1; i++) {
            List<String> removed = new ArrayList<>(bundle);
            removed.remove(i);
            List<String> repeated = new ArrayList<>(bundle);
            repeated.add(i, bundle.get(i));
            List<String> moved = new ArrayList<>(bundle);
            Collections.swap(moved, i - 1, i);

            for (List<String> forged : List.of(removed, repeated, moved)) {
                assertRefusedEvenIfSealedAnew(forged, "");
            }
        }
    }

    @Test
    void theKeyDoesNotHelpToChangeAHashAnIndexOrAProof() throws Exception {
        for (List<String> bundle : List.of(bundles.export(CALL), bundles.export(PERIOD))) {
            for (int i : oneOfEachShape(bundle.subList(0, bundle.size() - 1))) {
                Matcher hashes = Pattern.compile("\\p{XDigit}{64}").matcher(bundle.get(i));
                while (hashes.find()) {
                    assertRefusedEvenIfSealedAnew(flipped(bundle, i, hashes.start()), "");
                }
            }
        }
    }

    @Test
    void theKeyDoesNotHelpToChangeARecordWithItsHash() throws Exception {
        List<String> bundle = bundles.export(CALL);
        JsonLine line = JsonLine.parse(bundle.get(3).replace("Wien", "Graz"));
        Position before = new Position(0, Hash.parse(line.required("previous")));
        Link link = Link.of(line.number("seq"), "one", EntryType.SESSION.read(line));
        bundle.set(
                3,
                line.with("hash", link.after(trail.chain.name(), before).hash()).toJson());

        assertRefusedEvenIfSealedAnew(bundle, "are not those in the index of records 1 to 12");
    }

    @Test
    void theKeyDoesNotHelpToLeaveOutAStretchOrAllRecordsInOne() throws Exception {
        List<String> bundle = bundles.export(CALL);
        List<String> withoutSecond = new ArrayList<>(bundle);
        withoutSecond.subList(7, 9).clear();
        List<String> emptyFirst = new ArrayList<>(bundle);
        emptyFirst.subList(2, 6).clear();

        assertRefusedEvenIfSealedAnew(withoutSecond, "does not follow record 12");
        assertRefusedEvenIfSealedAnew(emptyFirst, "one was changed, added or left out");
    }

    @Test
    void aChangeToAnotherCallInTheStretchStopsTheExport() throws Exception {
        trail.database.run("UPDATE trail.session SET caller = '+1' WHERE seq = 14");

        assertThatThrownBy(() -> bundles.export(CALL)).hasMessageStartingWith("record 14 ");
    }

    @Test
    void aHeldCallKeepsItsIndexesThroughTwoPurges() throws Exception {
        index(List.of(Event.of(Instant.parse("2024-04-01T00:00:00Z"), Calls.id(1), "late", "")));
        List<String> before = bundles.export(CALL);
        trail.hold(1);

        for (String month : List.of("2024-04", "2024-05")) {
            trail.purge(Instant.parse(month + "-01T00:00:00Z"));
            List<String> after = bundles.export(CALL);

            assertThat(bundles.verify(after).records()).isEqualTo(10);
            assertThat(after).containsSequence(before.subList(1, before.size() - 1));
            assertThat(trail.breaches()).isEmpty();
        }
    }

    @Test
    void keptProofsGoWithTheirCall() throws Exception {
        trail.hold(1);
        trail.purge(Instant.now());
        assertThat(trail.database.rows("SELECT 1 FROM trail.kept_proof")).hasSize(3);

        try (Administration administration = trail.administration()) {
            administration.release(Calls.id(1), "closed");
        }
        trail.purge(Instant.now());

        assertThat(trail.database.rows("SELECT 1 FROM trail.kept_proof")).isEmpty();
    }

    private void index(List<? extends Entry> entries) throws Exception {
        trail.chain.append(trail.store, entries);
        indexer.indexAll();
    }

    private void assertRefusedEvenIfSealedAnew(List<String> forged, String message) throws Exception {
        List<String> sealed = bundles.sealedAnew(forged);
        assertThatThrownBy(() -> bundles.verify(sealed), "%s", String.join("\n", forged))
                .isInstanceOf(Breach.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("seal");
    }

    /** The first line of each kind, and each proof that has another call's leaf. */
    private static List<Integer> oneOfEachShape(List<String> bundle) {
        Set<String> seen = new HashSet<>();
        return IntStream.range(0, bundle.size())
                .filter(i -> {
                    JsonLine line = JsonLine.parse(bundle.get(i));
                    return seen.add(line.required("line") + line.text("other"));
                })
                .boxed()
                .toList();
    }

    private static List<String> flipped(List<String> bundle, int line, int column) {
        List<String> changed = new ArrayList<>(bundle);
        char[] text = bundle.get(line).toCharArray();
        text[column] = text[column] == '1' ? '2' : '1';
        changed.set(line, new String(text));
        return changed;
    }
}
