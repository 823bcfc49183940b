package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.cli.Result;
import org.eatf.persistence.store.Sql;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the {@link MonthTrail}. */
class SearchAndKpiTest {
    private static final String FIGURES =
            "calls answered answer_percent answer_s_p50 answer_s_p95 abandoned refused rerouted dropped"
                    + " transfers_attempted transfers_completed transfer_percent returns interruption_ms_p50 interruption_ms_p95"
                    + " rescued availability_percent";

    private static Reports reports;

    @BeforeAll
    static void storeTheMonth() throws Exception {
        reports = new Reports(MonthTrail.entries());
    }

    @AfterAll
    static void dropIt() throws IOException {
        reports.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --caller=+491713920002               | 2
            --caller=0049 171 3920002            | 2
            --caller=0171/3920002                | 2
            --caller=3920002                     | 2
            --caller=262010000000002             | 2
            --caller=+431713920002               | ''
            --caller=+49171392*                  | 1 2 3 4 5 16 6 7 18 8
            --caller=0171 3920003*               | 3
            --imsi=262010000000004               | 4
            --sip-call-id=ue-8                   | 18 8
            --sip-call-id=Call-ID: out-3         | 3
            --sip-call-id=cs-2                   | 2
            --cell=26201e                        | 2 4 16 6 18 8
            --cell=26201GSM3                     | 3
            --psap=south.psap.example            | 3 4 5 6
            --psap=south.psap.example:5071       | ''
            --psap=sip:desk@NORTH.psap.example   | 1 2 16 7 8
            --psap=sip:other@north.psap.example  | 16 7
            --outcome=released                   | 3 5
            --outcome=completed                  | 1 2 4 8 10
            --outcome=unended                    | ''
            --at=2024-06-01 14:00                | 1
            --at=2024-06-01 14:01                | ''
            --at=2024-06-02 12:00                | 2
            --at=2024-06-07                      | 7
            """)
    void aCallIsFoundByWhatAComplaintGives(String filter, String ids) throws IOException {
        assertThat(ids(reports.csv("calls", filter))).isEqualTo(ids);
        assertThat(ids(reports.csv("calls", filter, "--since=2024-06", "--until=2024-06")))
                .isEqualTo(ids);
    }

    @Test
    void aCallThatEndsAfterThePeriodKeepsItsOutcome() throws IOException {
        assertThat(ids(reports.csv("calls", "--outcome=cancelled", "--until=2024-06-07 12:00:10")))
                .isEqualTo("7");
    }

    @Test
    void aTransferIsFoundThroughItsCall() throws IOException {
        assertThat(ids(reports.csv("transfers", "--caller=01713920002"))).isEqualTo("2 2");
        assertThat(ids(reports.csv("transfers", "--psap=south.psap.example", "--outcome=released")))
                .isEqualTo("3 5");
    }

    @Test
    void aSearchSaysHowItMatchedAndWhatItDidNotFind() throws IOException {
        assertThat(reports.remarks("calls", "--caller=+491713920002")).isEmpty();
        assertThat(reports.remarks("calls", "--caller=0171 3920002"))
                .isEqualTo("eatf: the caller 0171 3920002 matches by its last digits: 491713920002\n");
        assertThat(reports.remarks("calls", "--caller=0171 5550000", "--at=2024-06-01 14:00", "--cell=7"))
                .isEqualTo(
                        "eatf: no emergency calls match: caller ending in 1715550000, cell 7, up at 2024-06-01 14:00:00Z\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--imsi=12, is not an IMSI",
        "--caller=4*, at least 3 digits",
        "--outcome=lost, expected one of",
        "--at=2, --at"
    })
    void aWrongFilterIsRefusedByName(String filter, String cause, @TempDir Path folder) {
        Result result = reports.run(folder.resolve("out"), "calls", filter);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }

    @Test
    void theMonthsFiguresCountAttemptsAndHandovers() throws IOException {
        assertThat(kpi(FIGURES)).containsExactly("8 6 75.000 4.0 10.0 1 1 1 2 6 4 66.666 1 200.0 2000.0 1 99.0000");
        assertThat(kpi("calls answered transfers_attempted", "--tests")).containsExactly("10 7 7");
        assertThat(kpi("calls transfers_attempted interruption_ms_p50", "--caller=+491713920002"))
                .containsExactly("1 1 300.0");
    }

    @Test
    void theyAreGroupedByThePsapOfUnansweredCallsTooAndByTheMscBehindTheDispatcher() throws IOException {
        assertThat(kpi("psap calls answered rerouted transfers_attempted", "--group-by=psap"))
                .containsExactly("south.psap.example:5070 4 3 0 3", "north.psap.example 4 3 1 2", " 0 0 0 1");
        assertThat(kpi("msc transfers_attempted transfers_completed", "--group-by=msc"))
                .containsExactlyInAnyOrder("msc-a 3 2", "msc-b 3 2", " 0 0");
    }

    @Test
    void theViewForSearchesHasTheRowsOfReportCalls() throws Exception {
        try (Connection auditor = reports.asAuditor()) {
            assertThat(Sql.texts(auditor, "select cast(c as text) from report.calls_by_id c"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            Sql.texts(auditor, "select cast(c as text) from report.calls c"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "psap", "cell", "msc", "service", "node"})
    void theViewGivesTheSameNumbers(String group) throws Exception {
        List<String> inView;
        try (Connection auditor = reports.asAuditor()) {
            String query = "select name, " + FIGURES.replace(" ", ", ")
                    + " from report.kpi where month = '2024-06-01' and grouped_by = ?";
            inView = Sql.list(
                    auditor,
                    query,
                    row -> {
                        List<String> values = new ArrayList<>();
                        for (int column = group.equals("all") ? 2 : 1;
                                column <= row.getMetaData().getColumnCount();
                                column++) {
                            values.add(Objects.toString(row.getString(column), ""));
                        }
                        return String.join(" ", values);
                    },
                    group);
        }

        assertThat(group.equals("all") ? kpi(FIGURES) : kpi(group + " " + FIGURES, "--group-by=" + group))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(inView);
    }

    @Test
    void theSummaryCountsAlike() throws IOException {
        assertThat(reports.csv("summary", "--since=2024-06", "--until=2024-06", "--by=month")
                        .get(0))
                .containsAllEntriesOf(Map.of(
                        "calls",
                        "8",
                        "answered",
                        "6",
                        "failed",
                        "0",
                        "transfer_requests",
                        "8",
                        "transfers_failed",
                        "2",
                        "released_by_operator",
                        "1",
                        "tests_left_out",
                        "2"));
    }

    @Test
    void theTableAndThePageShowThem() throws IOException {
        assertThat(reports.text("kpi", "--since=2024-06", "--until=2024-06"))
                .contains("test calls left out")
                .containsPattern("2024-06 +8 +6 +75% +4 s +10 s +1 +1 +1 +2 +99%");
        assertThat(reports.text("kpi", "--since=2024-06", "--until=2024-06", "--group-by=psap", "--format=html"))
                .contains("north.psap.example", "<figure id=\"interruption\"", "<svg");
    }

    private static List<String> kpi(String columns, String... options) throws IOException {
        String[] arguments = Stream.concat(Stream.of("kpi", "--since=2024-06", "--until=2024-06"), Stream.of(options))
                .toArray(String[]::new);
        return reports.csv(arguments).stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }

    private static String ids(List<Map<String, String>> rows) {
        return rows.stream()
                .map(row -> row.get("call_id").replaceFirst(".*-0*", ""))
                .collect(Collectors.joining(" "));
    }
}
