package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.junit.jupiter.api.Test;

class ReplicaTest {

    private static final UUID CALL = new UUID(1, 2);

    /** Nodes of two releases share a cluster during an upgrade, so these bytes must always be read. */
    @Test
    void version1IsWrittenAndRead() {
        Replica replica = new Replica(
                "a",
                Instant.ofEpochSecond(3, 4),
                false,
                true,
                new Listing(CALL, Instant.ofEpochSecond(5), Listing.Standing.ACTIVE, Set.of("k")),
                List.of(new Fact.LegOpened(CALL, Leg.SOURCE, "c", "t")),
                new byte[] {9});
        byte[] version1 = HexFormat.of()
                .parseHex("02" + "0204" + "0261" + "0608" + "0002" + "0a00" + "0c414354495645" + "02026b"
                        + "020c534f55524345" + "0263" + "0274" + "0209");
        assertThat(replica.toBytes()).isEqualTo(version1);
        assertThat(Replica.read(version1)).usingRecursiveComparison().isEqualTo(replica);
    }
}
