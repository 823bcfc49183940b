package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.stored.Out;
import org.eatf.ejb.cluster.EndedCalls.End;
import org.junit.jupiter.api.Test;

/** Rules for another node's call. Those for this node's own are held by {@link ClusterSimulationTest}. */
class OwnershipTest {

    private static final UUID CALL = new UUID(1, 2);
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private final List<Action> actions = new ArrayList<>();
    private Members members;
    private Ownership ownership;

    @Test
    void anOrphanThatCannotBeReadIsUnlistedOnANodeThatIsNotItsSuccessor() {
        start("a");
        members.see(Set.of("a", "b"));
        start(members.successorOf(CALL).equals("a") ? "b" : "a");
        ownership.replicated(replica(1));
        members.see(Set.of("a", "b"));

        ownership.inheritIfOrphaned(CALL, false);

        assertThat(actions).last().isEqualTo(new Action.Unlist(CALL));
    }

    @Test
    void aReplicaThatAnAnswerHasOvertakenIsIgnored() {
        start("a");
        ownership.replicated(replica(2));
        actions.clear();

        ownership.replicated(replica(1));

        assertThat(actions).isEmpty();
    }

    @Test
    void anEndOfAnEarlierCopyIsOutlivedUnlessThePsapHasLetGo() {
        start("a");
        ownership.replicated(replica(1));

        ownership.endedElsewhere(new End(CALL, NOW.minusSeconds(1)));
        assertThat(ownership.tenureOf(CALL)).isNotNull();

        ownership.endedElsewhere(new End(CALL, Replica.FINAL));
        assertThat(ownership.tenureOf(CALL)).isNull();
    }

    @Test
    void aCopyThatHasOutlivedAnEndIsAskedAboutAndGoesOnItsOwnersWord() {
        start("a");
        ownership.replicated(replica(1));
        End earlier = new End(CALL, NOW.minusSeconds(1));

        ownership.endReportedBy("b", earlier);
        assertThat(ownership.tenureOf(CALL)).isNotNull();
        assertThat(ownership.takeDisputed()).containsExactly(CALL);

        ownership.endReportedBy("owner", earlier);
        assertThat(ownership.tenureOf(CALL)).isNull();
    }

    @Test
    void everyEndHoldsWhileAMemberSpeaksTheFirstVersion() {
        start("a");
        members.see(Set.of("a", "b", "owner", "released"));
        ownership.replicated(replica(1));

        ownership.withdrawn(CALL);

        assertThat(ownership.tenureOf(CALL)).isNull();
    }

    @Test
    void aLaterCopyIsNotWithdrawnWhileAMemberHasYetToSayItsVersion() {
        start("a");
        ownership.endedElsewhere(new End(CALL, NOW.minusSeconds(1)));
        members.see(Set.of("a", "b", "owner", "silent"));
        actions.clear();

        ownership.replicated(replica(1));

        assertThat(actions).isEmpty();
    }

    private void start(String self) {
        members = new Members(self);
        members.see(Set.of("a", "b", "owner"));
        members.others().forEach(member -> members.learnVersion(member, ClusterMessage.VERSION));
        ownership = new Ownership(members, new EndedCalls(List.of(), NOW, actions::add), actions::add);
    }

    /** Its state is of a later version. */
    private static Replica replica(long serial) {
        Listing listing = new Listing(CALL, NOW, Listing.Standing.ACTIVE, Set.of());
        return new Replica(
                "owner",
                NOW,
                true,
                false,
                listing,
                List.of(),
                new Out().number(99).toBytes(),
                NOW,
                serial);
    }
}
