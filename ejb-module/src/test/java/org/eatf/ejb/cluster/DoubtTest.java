package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Set;
import org.eatf.ejb.cluster.Doubt.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the simulation has too few calls to show. */
class DoubtTest {
    private static final Instant PAUSE = Instant.parse("2030-01-01T00:00:00Z");

    private final Members members = new Members("paused");
    private final Doubt doubt = new Doubt(members);

    @BeforeEach
    void standStill() {
        members.see(Set.of("paused", "a", "b"));
        doubt.suspectExclusion(PAUSE);
    }

    @Test
    void membersThatAreStillAnsweringAreWaitedForButNotForEver() {
        for (int second = 1; second < 20; second++) {
            doubt.beingAnswered(PAUSE.plusSeconds(second));
            assertThat(doubt.at(PAUSE.plusSeconds(second))).isEqualTo(Verdict.NONE);
        }

        assertThat(doubt.at(PAUSE.plusSeconds(25))).isEqualTo(Verdict.UNCONFIRMED);
    }

    @Test
    void theirAnswersAreNotWaitedForIfAnotherHasGone() {
        members.see(Set.of("paused", "a"));

        doubt.beingAnswered(PAUSE.plusSeconds(7));

        assertThat(doubt.at(PAUSE.plusSeconds(9))).isEqualTo(Verdict.UNCONFIRMED);
    }
}
