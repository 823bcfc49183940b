package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Two or three nodes under seeded faults, held to the {@link Referee}'s invariants. {@code -Dschedules=N} runs more, and
 * {@code -Dschedules=1 -DfirstSeed=S} prints all that happens in one.
 */
class ClusterSimulationTest {

    private static final int SCHEDULES = Integer.getInteger("schedules", 2000);
    private static final long FIRST_SEED = Long.getLong("firstSeed", 0);
    private static final Logger PAUSES = Logger.getLogger(Gate.class.getName());

    @BeforeEach
    void keepPausesOutOfTheLog() {
        PAUSES.setLevel(Level.OFF);
    }

    @AfterEach
    void logThemAgain() {
        PAUSES.setLevel(null);
    }

    @Test
    void theInvariantsHoldInEverySchedule() {
        Referee.Tally tally = new Referee.Tally();
        List<String> failures = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SCHEDULES; seed++) {
            try {
                new Schedule(seed, SCHEDULES == 1, tally).run();
            } catch (AssertionError | RuntimeException e) {
                failures.add("-Dschedules=1 -DfirstSeed=" + seed + ": " + e);
                if (SCHEDULES == 1) {
                    throw e;
                }
            }
        }
        Map<String, Long> counts = tally.counts;
        System.out.println(SCHEDULES + " schedules: " + counts);

        assertThat(failures.size())
                .as("failed schedules%n%s%n", String.join("\n", failures.subList(0, Math.min(40, failures.size()))))
                .isZero();
        if (SCHEDULES >= 1000) {
            assertThat(counts)
                    .containsKeys(
                            "calls taken over", "ended calls found on a disk", "refusals", "calls up after the faults");
            assertThat(counts.get("calls held to one end"))
                    .isGreaterThan(4 * counts.get("calls left out for lost steps"));
        }
    }
}
