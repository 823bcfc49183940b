package org.eatf.ejb.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Party;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.ejb.metrics.RecentTimes.Percentiles;
import org.junit.jupiter.api.Test;

class CallStatisticsTest {
    private static final UUID CALL = UUID.randomUUID();

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final CallStatistics statistics = new CallStatistics(meters);

    @Test
    void factsBecomeCountsAndMeters() {
        statistics.report(new Fact.Decision(CALL, DecisionKind.ANCHORED, ""));
        statistics.report(new Fact.Decision(CALL, DecisionKind.ANCHORED, ""));
        statistics.report(new Fact.Decision(CALL, DecisionKind.RETURNED, ""));
        statistics.report(new Fact.CallEnded(CALL, Outcome.REJECTED, Party.PSAP, ""));
        statistics.report(transfer(TransferResult.COMPLETED, 200, "", 40, Phase.ALERTING, true));
        statistics.report(transfer(TransferResult.REFUSED, 480, "480: unknown device", 0, null, false));
        statistics.report(transfer(TransferResult.FAILED, 200, "no ACK", 9000, Phase.ANSWERED, false));
        // Meters must survive a collection, although Micrometer holds what it observes weakly.
        System.gc();

        assertThat(count("eatf.calls.anchored")).isEqualTo(2);
        assertThat(count("eatf.calls.returned")).isEqualTo(1);
        assertThat(count("eatf.calls.answered")).isZero();
        assertThat(count("eatf.calls.ended", "outcome", "rejected")).isEqualTo(1);
        assertThat(count("eatf.transfers", "result", "completed", "phase", "alerting", "ecall", "true"))
                .isEqualTo(1);
        assertThat(count("eatf.transfers", "result", "refused", "phase", "none", "ecall", "false"))
                .isEqualTo(1);
        assertThat(meters.get("eatf.transfer.duration").timer().totalTime(TimeUnit.MILLISECONDS))
                .isEqualTo(40);
        assertThat(statistics.failuresByCause()).isEqualTo(Map.of("480: unknown device", 1L, "200: no ACK", 1L));
    }

    @Test
    void percentilesAreExactAndForgetOldTransfers() {
        assertThat(statistics.transferTimes()).isEqualTo(new Percentiles(0, 0, 0, 0, 0));
        IntStream.rangeClosed(1, 200).forEach(millis -> complete(201 - millis));
        assertThat(statistics.transferTimes()).isEqualTo(new Percentiles(200, 100, 190, 198, 200));

        IntStream.range(0, RecentTimes.KEPT).forEach(i -> complete(3));
        assertThat(statistics.transferTimes()).isEqualTo(new Percentiles(RecentTimes.KEPT, 3, 3, 3, 3));
    }

    @Test
    void theCausesAreBounded() {
        IntStream.range(0, CallStatistics.MOST_CAUSES + 50)
                .forEach(i -> statistics.report(
                        transfer(TransferResult.FAILED, 500, "cause " + i, 0, Phase.ANSWERED, false)));

        assertThat(statistics.failuresByCause())
                .hasSize(CallStatistics.MOST_CAUSES + 1)
                .containsEntry("other", 50L);
    }

    private void complete(int millis) {
        statistics.report(transfer(TransferResult.COMPLETED, 200, "", millis, Phase.ANSWERED, false));
    }

    private double count(String name, String... tags) {
        return meters.get(name).tags(tags).functionCounter().count();
    }

    private static Fact transfer(
            TransferResult result, int status, String reason, int millis, Phase phase, boolean ecall) {
        return new Fact.TransferEnded(
                UUID.randomUUID(),
                CALL,
                Instant.EPOCH,
                Instant.ofEpochMilli(millis),
                status,
                result,
                reason,
                phase,
                ecall);
    }
}
