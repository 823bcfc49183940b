package org.eatf.sip.admission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives a simulated node, a millisecond at a time. Like the real one, it knows only how long its oldest entry has waited. */
class CongestionTest {
    private static final long MS = 1_000_000;
    private static final int STEPS_PER_CALL = 4;

    private record Step(long queuedAt, int stepsLeft) {}

    private record Outcome(int refused, int completed, long longestWaitMs) {}

    private final Congestion congestion = new Congestion(0);
    private final Deque<Step> queue = new ArrayDeque<>();
    private long now;
    private int clumpMs = 1;

    @ParameterizedTest
    @CsvSource({"3000, 1000", "1200, 1000", "5000, 1000", "900, 300", "150, 50"})
    void aStormLosesOnlyItsExcessAndLeavesNoTrace(int rate, int capacity) {
        run(25_000, rate, capacity);
        Outcome storm = run(20_000, rate, capacity);
        assertThat(storm.completed()).isGreaterThan(20 * capacity * 9 / 10);
        assertThat(storm.longestWaitMs()).isLessThan(500);

        run(2_000, capacity / 2, capacity);
        assertThat(run(10_000, capacity / 2, capacity).refused()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"3000, 1000", "600, 170"})
    void aStormThatComesInClumpsIsMetInItsFirstSeconds(int rate, int capacity) {
        clumpMs = 30;
        assertThat(run(1_500, rate, capacity).refused()).isPositive();
        run(5_000, rate, capacity);
        assertThat(run(10_000, rate, capacity).longestWaitMs()).isLessThan(500);
    }

    @Test
    void theCallsThatAStoppedJvmFindsInItsSocketAreLetIn() {
        run(5_000, 200, 1000);
        now += 2_000;
        for (int call = 0; call < 400; call++) {
            assertThat(congestion.refuses(now * MS, 2_000 * MS)).isFalse();
            queue.add(new Step(now, STEPS_PER_CALL));
        }
        assertThat(run(10_000, 200, 300).refused()).isZero();
    }

    @Test
    void aNodeJustUnderCapacityRefusesNothing() {
        assertThat(run(30_000, 980, 1000).refused()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"200, 2000", "10, 2500", "750, 400"})
    void aPauseRefusesNothing(int rate, int pauseMs) {
        run(5_000, rate, 1000);
        assertThat(run(pauseMs, rate, 0).refused()).isZero();
        assertThat(run(10_000, rate, 1000).refused()).isZero();
    }

    @Test
    void aColdNodeAtAModestRateRefusesNothing() {
        assertThat(List.of(run(1_000, 200, 20), run(3_000, 200, 120), run(3_000, 200, 220), run(9_000, 200, 600)))
                .allMatch(outcome -> outcome.refused() == 0);
    }

    @Test
    void aStuckNodeRefusesEvenRareCalls() {
        run(6_000, 1, 0);
        assertThat(run(5_000, 1, 0).refused()).isEqualTo(5);
    }

    @Test
    void rareCallsThatEachMeetAShortQueueAreLetIn() {
        for (long minute = 0; minute < 5; minute++) {
            assertThat(congestion.refuses(minute * 60_000 * MS, 300 * MS)).isFalse();
        }
    }

    private Outcome run(int milliseconds, int callsPerSecond, int capacity) {
        int refused = 0;
        int completed = 0;
        long longest = 0;
        for (int ms = 0; ms < milliseconds; ms++, now++) {
            longest = Math.max(longest, waited());
            for (int i = ms % clumpMs == 0 ? share(ms / clumpMs, callsPerSecond * clumpMs) : 0; i > 0; i--) {
                if (congestion.refuses(now * MS, waited() * MS)) {
                    refused++;
                } else {
                    queue.add(new Step(now, STEPS_PER_CALL));
                }
            }
            for (int i = share(ms, capacity * STEPS_PER_CALL); i > 0 && !queue.isEmpty(); i--) {
                int left = queue.remove().stepsLeft() - 1;
                if (left == 0) {
                    completed++;
                } else {
                    queue.add(new Step(now, left));
                }
            }
        }
        return new Outcome(refused, completed, longest);
    }

    private long waited() {
        return queue.isEmpty() ? 0 : now - queue.element().queuedAt();
    }

    private static int share(long ms, int perSecond) {
        return (int) ((ms + 1) * perSecond / 1000 - ms * perSecond / 1000);
    }
}
