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

    /** All that release 0.1.0 writes, and all that it reads. */
    private static final String RELEASED = "02" + "0204" + "0261" + "0608" + "0002" + "0a00" + "0c414354495645"
            + "02026b" + "020c534f55524345" + "0263" + "0274" + "0209";

    @Test
    void whatTheReleaseDoesNotKnowFollowsWhatItReads() {
        Replica replica = new Replica(
                "a",
                Instant.ofEpochSecond(3, 4),
                false,
                true,
                new Listing(
                        CALL, Instant.ofEpochSecond(5), Listing.Standing.ACTIVE, Set.of("k"), Instant.ofEpochSecond(6)),
                List.of(new Fact.LegOpened(CALL, Leg.SOURCE, "c", "t")),
                new byte[] {9},
                Instant.ofEpochSecond(7),
                8);
        byte[] bytes = HexFormat.of().parseHex(RELEASED + "0c00" + "0e00" + "10");
        assertThat(replica.toBytes()).isEqualTo(bytes);
        assertThat(Replica.read(bytes)).usingRecursiveComparison().isEqualTo(replica);
    }
}
