package org.eatf.persistence.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestCluster;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.entry.Event;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every case of {@link TamperingTest}, found with no options on a node that has only its copies of the victim's files. */
class ClusterTamperingTest extends TamperingTest {

    @TempDir
    Path otherDataDir;

    private TestTrail other;

    @BeforeEach
    void joinASecondNode() throws Exception {
        other = new TestTrail(trail.database, otherDataDir, "other");
        other.chain.append(other.store, List.of(Event.of(Calls.MARCH, null, "test", "")));
        TestCluster.meet(trail, other);
        trail.verifyingFrom = other.folder;
    }

    @Test
    void aNodesOwnChainIsCheckedBesideTheOthers() throws Exception {
        trail.database.run("DELETE FROM trail.event WHERE kind = 'test'");

        assertThat(other.breaches()).singleElement().asString().startsWith("record 1 of chain C is missing: the end");
    }

    @Test
    void anEarlierSignedEndDoesNotHideACut() throws Exception {
        trail.database.run("CREATE TABLE earlier AS TABLE trail.chain_end");
        trail.recordCall(3, Calls.MARCH.plusSeconds(120));
        TestCluster.meet(trail, other);

        for (String table : Snapshot.TABLES.split(", ")) {
            trail.database.run("DELETE FROM " + table + " WHERE seq > 16");
        }
        trail.database.run("DELETE FROM trail.chain_end; INSERT INTO trail.chain_end TABLE earlier");

        assertThat(trail.breaches()).singleElement().asString().startsWith("record 17 of chain C is missing: the end");
    }

    @Test
    void recordsThatNoCopyReachesYetAreCoveredByTheirSignedEnd() throws Exception {
        trail.recordCall(3, Calls.MARCH.plusSeconds(120));
        assertThat(trail.breaches()).isEmpty();

        trail.database.run("UPDATE trail.session SET caller = '+1' WHERE seq = 18");
        recomputeHashes();

        assertThat(trail.breaches()).singleElement().asString().startsWith("record 17 of chain C is covered by no");
    }

    /** Where the tampering hits every chain, the cases speak of the victim's. */
    @Override
    List<String> breaches() throws Exception {
        return trail.breaches().stream()
                .sorted(Comparator.comparing(breach -> breach.contains("chain admin.")))
                .toList();
    }

    @Override
    Path checkpointsInUse() {
        return other.folder.copies();
    }

    @Override
    Anchors anchorsWith(AuditFolder second) throws Exception {
        TestCluster.tell(second, "two", other.folder, other.node);
        return Anchors.of(other.folder);
    }
}
