package org.eatf.persistence.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestCluster;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.bundle.BundleWriter;
import org.eatf.persistence.bundle.Selection;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.PurgeLock;
import org.eatf.persistence.internal.index.IndexLog;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.verify.Snapshot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes on one database, each with nothing but its own data directory. */
class OneTrailTest {

    private static final Instant MAY = Instant.parse("2024-05-06T10:00:00Z");

    @TempDir
    Path folder;

    private TestTrail one;
    private TestTrail two;

    @BeforeEach
    void twoNodes() throws Exception {
        one = new TestTrail(folder.resolve("one"));
        two = new TestTrail(one.database, folder.resolve("two"), "two");
        one.recordCall(1, Calls.MARCH);
        two.recordCall(2, Calls.MARCH);
        TestCluster.meet(one, two);
    }

    @Test
    void anyNodeVerifiesExportsHoldsAndPurgesThoughItsCopiesLag() throws Exception {
        one.recordCall(3, MAY);
        two.recordCall(4, MAY);
        one.hold(2);

        assertThat(one.breaches()).isEmpty();
        assertThat(two.breaches()).isEmpty();
        assertThat(export(one, 4)).isEqualTo(8);
        assertThat(two.purge(MAY).describe()).startsWith("8 records").contains("8 kept");
        assertThat(one.breaches()).isEmpty();
        assertThat(export(one, 2)).as("with its hold").isEqualTo(9);
    }

    @Test
    void indexesAndTimeStampsReachTheOtherNodesBundles() throws Exception {
        new Indexer(two.folder, two.database.as("owner"), Clock.systemUTC()).indexAll();
        StampedIndex index = IndexLog.ofIndexes(two.folder.checkpoints(), two.chain.name())
                .last()
                .orElseThrow();
        IndexLog.ofStamps(two.folder.checkpoints(), two.chain.name()).append(new StampedIndex(index.index(), "AAAA"));
        TestCluster.meet(one, two);

        ByteArrayOutputStream bundle = new ByteArrayOutputStream();
        try (Snapshot snapshot = one.snapshot()) {
            new BundleWriter(snapshot, Selection.ofCall(Calls.id(2)), bundle)
                    .write(SigningKey.load(one.folder), Instant.now());
        }
        assertThat(bundle.toString()).contains(index.index().line(), "\"token\":\"AAAA\"");
        assertThat(one.breaches()).isEmpty();
    }

    @Test
    void verifySaysHowFarTheCopiesReach() throws Exception {
        two.recordCall(3, MAY);
        try (Snapshot snapshot = one.snapshot()) {
            assertThat(snapshot.openEnds())
                    .filteredOn(note -> note.contains(two.chain.name()))
                    .singleElement()
                    .asString()
                    .contains("up to record 16", "reach only 8");
        }

        TestCluster.meet(one, two);
        try (Snapshot snapshot = one.snapshot()) {
            assertThat(snapshot.openEnds()).isEmpty();
        }
    }

    @Test
    void aReplacementLearnsOfTheNodeWhoseDiskWasLost() throws Exception {
        two.hold(2);
        TestCluster.meet(one, two);
        two.recordCall(3, MAY);
        TestTrail replacement = new TestTrail(one.database, folder.resolve("new"), "two");
        replacement.recordCall(4, MAY);

        TestCluster.meet(one, replacement);

        assertThat(one.breaches()).isEmpty();
        assertThat(export(replacement, 3)).isEqualTo(8);
        assertThat(replacement.purge(MAY).describe()).startsWith("8 records");
        assertThat(one.breaches()).isEmpty();

        one.database.run("DELETE FROM trail.event WHERE kind = 'hold_placed'");
        assertThat(replacement.breaches()).anyMatch(breach -> breach.contains("the end was cut off"));
    }

    @Test
    void aKeyThatIsOnlyInTheDatabaseIsNotTrusted() throws Exception {
        TestTrail forger = new TestTrail(one.database, folder.resolve("forger"), "two");
        TestTrail accomplice = new TestTrail(one.database, folder.resolve("accomplice"), "one");
        forger.recordCall(9, MAY);
        // They vouch for each other, and for the real nodes, in the database.
        TestCluster.tell(one.folder, "one", forger.folder, "two");
        TestCluster.meet(forger, accomplice);

        assertThat(one.breaches())
                .anyMatch(breach -> breach.startsWith("record 1 of chain " + forger.chain.name() + " has no check"));
    }

    @Test
    void oneNodeAtATimePurges() throws Exception {
        try (PurgeLock first = PurgeLock.tryTake(one.database.as("owner"))) {
            assertThat(first).isNotNull();
            assertThat(PurgeLock.tryTake(two.database.as("owner"))).isNull();
            assertThat(one.purge(MAY).describe()).startsWith("16 records");
        }
        try (PurgeLock second = PurgeLock.tryTake(two.database.as("owner"))) {
            assertThat(second).isNotNull();
        }
    }

    /** Checked with the exporting node's key alone. */
    private long export(TestTrail on, int call) throws Exception {
        Path bundle = Files.createTempFile(folder, "bundle", null);
        try (Snapshot snapshot = on.snapshot();
                OutputStream out = Files.newOutputStream(bundle)) {
            new BundleWriter(snapshot, Selection.ofCall(Calls.id(call)), out).write(SigningKey.load(on.folder), MAY);
        }
        return BundleVerifier.verify(bundle, TrustedKeys.read(List.of(on.folder.publicKey())))
                .records();
    }
}
