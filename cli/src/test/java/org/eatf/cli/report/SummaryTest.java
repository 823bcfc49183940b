package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.cli.report.SampleTrail.BUSY_DAY;
import static org.eatf.cli.report.SampleTrail.MORNING;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.json.Json;

@ExtendWith(Reports.Shared.class)
class SummaryTest {
    private final Reports reports;

    SummaryTest(Reports reports) {
        this.reports = reports;
    }

    @Test
    void theTableHasTotalsPeriodsFailuresAndDownPeriods() throws IOException {
        assertThat(reports.text("summary", "--until=2024-03-04 11:15", "--by=hour"))
                .isEqualTo("""
                From 2024-03-04 10:00:00Z to 2024-03-04 11:15:00Z
                  Calls                  3
                  Answered               2
                  Transfer requests      4
                  Transfer success       66.666%
                  Transfer time, median  40 ms
                  Transfer time, p95     400 ms

                Traffic by hour
                  SINCE                 CALLS  ANSWERED  TRANSFERS  FAILED TRANSFERS  SUCCESS  MEDIAN     P95
                  2024-03-04 10:00:00Z      2         1          1                 1      50%   40 ms   40 ms
                  2024-03-04 11:00:00Z      1         1          1                 0     100%  400 ms  400 ms

                Failure reasons
                  COUNT  WHAT                          REASON
                      1  call rejected                 486 Busy Here
                      1  call released by an operator  released by an operator
                      1  transfer refused              480: no call matches

                Down periods
                  NODE    DOWN FROM             UNTIL                        FOR  CAUSE
                  node-a  2024-03-04 10:40:00Z  2024-03-04 10:55:00Z  15 min 0 s  crashed

                Gaps in the trail: none
                """);
    }

    @Test
    void everyCallHasOneOutcomeAndTheTrailsGapsAreStated() throws IOException {
        Map<String, Object> summary = json(MORNING);

        assertThat(summary)
                .containsAllEntriesOf(Map.of(
                        "calls", 5L, "completed", 1L, "released", 1L, "rejected", 1L, "failed", 1L, "unended", 1L));
        assertThat(list(summary, "gaps"))
                .map(gap -> (String) gap.get("gap_from"))
                .containsExactly("2024-03-04T11:40:00.000000Z");
    }

    @Test
    void filtersNarrowTheFigures() throws IOException {
        assertThat(json("--imei=35209900176148"))
                .containsAllEntriesOf(Map.of("calls", 2L, "transfer_requests", 3L, "transfers_failed", 0L));
    }

    @Test
    void aRedirectedTransferIsNeitherSuccessNorFailure() throws IOException {
        assertThat(json("--since=" + BUSY_DAY, "--until=" + BUSY_DAY))
                .containsAllEntriesOf(Map.of("transfer_requests", 2L, "transfers", 1L, "transfers_failed", 0L))
                .hasEntrySatisfying(
                        "transfer_success_percent",
                        share -> assertThat(((Number) share).doubleValue()).isEqualTo(100));
    }

    @Test
    void periodsFollowTheCalendarOfTheZoneAndEmptyOnesAreKept() throws IOException {
        // Sydney's clocks go back on 7 April 2024.
        assertThat(reports.csv(
                        "summary", "--since=2024-04-07", "--until=2024-04-11", "--by=day", "--zone=Australia/Sydney"))
                .map(day -> day.get("since").substring(5, 16) + " " + day.get("calls"))
                .containsExactly(
                        "04-06T13:00 0", "04-07T14:00 0", "04-08T14:00 0", "04-09T14:00 840", "04-10T14:00 360");
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-04 10:00, 2024-03-04 12:00, minute, 120",
        "2024-03-04, 2024-03-04, hour, 24",
        "2024-03, 2024-04, day, 61",
        "2023-05, 2024-04, week, 53",
        "2014-05, 2024-04, month, 120"
    })
    void theStepSuitsTheTimeCovered(String since, String until, String step, int periods) throws IOException {
        Map<String, Object> summary = json("--since=" + since, "--until=" + until);

        assertThat(summary).containsEntry("by", step);
        assertThat(list(summary, "periods")).hasSize(periods);
    }

    @Test
    void rareReasonsAreCountedTogether() throws IOException {
        List<Map<?, ?>> failures = list(json("--since=" + BUSY_DAY, "--until=" + BUSY_DAY), "failures");

        assertThat(failures)
                .hasSize(21)
                .last()
                .isEqualTo(Map.of("what", "other", "reason", "rarer reasons", "count", 40L));
        assertThat(failures.subList(0, 20))
                .allMatch(failure -> failure.get("count").equals(4L));
    }

    @Test
    void aNodeThatHasNotComeBackIsDownInEveryLaterSummary() throws IOException {
        assertThat(reports.text("summary", "--since=1h")).contains("node-a  2024-04-11 00:00:00Z  not yet back");
    }

    @ParameterizedTest
    @CsvSource({"--since=2999-01-01", "--until=2001-01-01", "--imei=99999999999999"})
    void aSummaryOfNothingHasZerosAndNoRates(String filter) throws IOException {
        assertThat(json(filter)).containsEntry("calls", 0L).containsEntry("transfer_success_percent", null);
        assertThat(reports.text("summary", filter, "--format=html"))
                .contains("None in this time.")
                .doesNotContain("NaN");
    }

    private Map<String, Object> json(String... filters) throws IOException {
        String[] arguments = {"summary", "--format=json"};
        for (String filter : filters) {
            arguments = Reports.with(arguments, filter);
        }
        return new Json().toType(reports.text(arguments), Json.MAP_TYPE);
    }

    private static List<Map<?, ?>> list(Map<String, Object> summary, String name) {
        return ((List<?>) summary.get(name))
                .stream().<Map<?, ?>>map(Map.class::cast).toList();
    }
}
