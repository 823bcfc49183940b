package org.eatf.persistence.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.verify.Breach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleTest {

    @TempDir
    Path dataDir;

    private TestTrail trail;

    @BeforeEach
    void recordThreeCalls() throws Exception {
        trail = new TestTrail(dataDir);
        for (int call = 1; call <= 3; call++) {
            trail.recordCall(call, Calls.MARCH.plusSeconds(60L * call));
        }
    }

    @Test
    void aCallsBundleVerifiesAndShowsOnlyThatCall() throws Exception {
        List<String> bundle = export(Selection.ofCall(Calls.id(2)));

        assertThat(verify(bundle).records()).isEqualTo(8);
        assertThat(bundle).filteredOn(line -> line.contains("\"caller\"")).hasSize(2);
        assertThat(bundle).anyMatch(line -> line.contains("SIP/2.0\\r\\n\\r\\n\\u0000\\u00FF"));
    }

    @Test
    void aPeriodIncludesItsStartAndNotItsEnd() throws Exception {
        Selection period = Selection.ofPeriod(Calls.MARCH.plusSeconds(66), Calls.MARCH.plusSeconds(181));

        assertThat(verify(export(period)).records()).isEqualTo(2 + 8 + 1);
    }

    @Test
    void aHeldCallCanBeExportedAfterItsMonthWasPurged() throws Exception {
        trail.hold(1);
        trail.hold(2);
        trail.purge(Instant.now());

        assertThat(verify(export(Selection.ofCall(Calls.id(2)))).records())
                .as("with its hold")
                .isEqualTo(9);
    }

    @Test
    void noLineCanBeChangedRemovedOrMoved() throws Exception {
        List<String> bundle = export(Selection.ofCall(Calls.id(2)));
        Random random = new Random(1);

        for (int i = 0; i < bundle.size(); i++) {
            List<String> changed = new ArrayList<>(bundle);
            char[] line = bundle.get(i).toCharArray();
            line[random.nextInt(line.length)] ^= 1;
            changed.set(i, new String(line));
            List<String> removed = new ArrayList<>(bundle);
            removed.remove(i);
            List<String> moved = new ArrayList<>(bundle);
            Collections.swap(moved, i, (i + 1) % bundle.size());

            for (List<String> forged : List.of(changed, removed, moved)) {
                assertThatThrownBy(() -> verify(forged), "line %d", i + 1).isInstanceOf(Breach.class);
            }
        }
    }

    @Test
    void aChangedRecordIsNamed() throws Exception {
        List<String> bundle = export(Selection.ofCall(Calls.id(2)));
        bundle.replaceAll(line -> line.replace("Wien", "Graz"));

        assertThatThrownBy(() -> verify(bundle)).hasMessageStartingWith("record 10 of chain node.one.");
    }

    @Test
    void aRecordOfTheCallCannotPassForAnothers() throws Exception {
        List<String> bundle = export(Selection.ofCall(Calls.id(2)));
        bundle.set(0, bundle.get(0).replace(Calls.id(2).toString(), Calls.id(3).toString()));

        assertThatThrownBy(() -> verify(bundle)).hasMessageEndingWith("and the bundle is of call " + Calls.id(3));
    }

    @Test
    void aRecordOfThePeriodCannotPassForAnothers() throws Exception {
        List<String> bundle = export(Selection.ofPeriod(null, Calls.MARCH.plusSeconds(180)));
        bundle.set(0, bundle.get(0).replace("T10:03:00Z\"}", "T10:04:00Z\"}"));

        assertThatThrownBy(() -> verify(bundle))
                .hasMessageStartingWith("record 17 ")
                .hasMessageEndingWith("was left out");
    }

    @Test
    void aLaterFormatIsRefusedByName() throws Exception {
        List<String> bundle = export(Selection.ofCall(Calls.id(2)));
        bundle.set(0, bundle.get(0).replace(BundleFormat.VERSION, "eatf-bundle-3"));

        assertThatThrownBy(() -> verify(bundle)).hasMessageStartingWith("the bundle has the format eatf-bundle-3");
    }

    @Test
    void aTamperedStretchIsNotSealed() throws Exception {
        trail.database.run("UPDATE trail.session SET caller = '+1' WHERE seq = 10");

        assertThatThrownBy(() -> export(Selection.ofCall(Calls.id(2))))
                .isInstanceOf(Breach.class)
                .hasMessageStartingWith("record 10 ");
    }

    private List<String> export(Selection selection) throws Exception {
        return new Bundles(trail).export(selection);
    }

    private BundleVerifier.Contents verify(List<String> bundle) throws Exception {
        return new Bundles(trail).verify(bundle);
    }
}
