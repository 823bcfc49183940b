package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.cli.report.SampleTrail.MORNING;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eatf.cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.json.Json;

@ExtendWith(Reports.Shared.class)
class ListsTest {
    private final Reports reports;

    ListsTest(Reports reports) {
        this.reports = reports;
    }

    @Test
    void aTableShowsEachCallOnOneLineInTheReadersZone() throws IOException {
        assertThat(reports.text("calls", "--until=2024-03-04 11:30", "--zone=Europe/Vienna"))
                .isEqualTo("""
                CALL                                  STARTED                    IMEI            CALLER              SERVICE                 OUTCOME      DURATION  TRANSFERS
                aaaa1111-0000-4000-8000-000000000001  2024-03-04 11:00:00+01:00  35209900176148  +15555550100        urn:service:sos         completed  1 min 38 s          1
                aaaa2222-0000-4000-8000-000000000002  2024-03-04 11:20:00+01:00  49015420323751  tel:+43-1-555-0102  urn:service:sos.police  rejected            -          0
                """);
    }

    @Test
    void jsonIsAnArrayOfObjectsWithTheViewsNamesAndTypes() throws IOException {
        List<Map<String, Object>> calls =
                new Json().toType(reports.text("calls", MORNING, "--format=json"), Json.LIST_OF_MAPS_TYPE);

        assertThat(calls).hasSize(5);
        assertThat(calls.get(0))
                .containsEntry("call_id", SampleTrail.TRANSFERRED.toString())
                .containsEntry("node", "node-a")
                .containsEntry("imei", "35209900176148")
                .containsEntry("started_at", "2024-03-04T10:00:00.000000Z")
                .containsEntry("answered_at", "2024-03-04T10:00:02.500000Z")
                .containsEntry("outcome", "completed")
                .containsEntry("latitude", 48.2082)
                .containsEntry("transfers", 1L);
        assertThat(calls.get(4)).containsEntry("ended_at", null);
        assertThat(reports.csv("calls", MORNING).get(0))
                .containsOnlyKeys(calls.get(0).keySet());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --since=2024-03-04              | 1 2 3 4 5
            --since=2024-03-04 10:20        | 2 3 4 5
            --since=2024-03-04T12:00+01:00  | 3 4 5
            --imei=35-209900-176148-1       | 1 3
            --imei=4901542032375199         | 2
            --caller=+1 (555) 555-0100      | 1 3
            --caller=15555550100            | 1 3
            --caller=<tel:+1.555.555.0100>  | 1 3
            --caller=+4315550102            | 2
            --caller=5550100                | ''
            --caller=anonymous@anonymous.invalid | 5
            --caller=%                      | ''
            --icid=ps-2                     | 2
            --icid="ps-2"                   | 2
            --icid=cs-3a                    | 3
            --icid=x' or '1'='1             | ''
            """)
    void filtersChooseCalls(String filter, String lastDigitsOfIds) throws IOException {
        assertThat(reports.csv("calls", MORNING, filter).stream()
                        .map(call -> call.get("call_id").substring(35))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(lastDigitsOfIds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --until=2024-03-04 11:30  | cs-1 cs-9 cs-3a cs-3b
            --until=2024-03-04 10:30  | cs-1
            --imei=012345678901237    | cs-9
            --caller=+1-555-555-0177  | cs-9
            --caller=+1-555-555-0100  | cs-1 cs-3a cs-3b
            --icid=ps-3               | cs-3a cs-3b
            --icid=cs-9               | cs-9
            """)
    void filtersChooseTransfersByTheirOwnFactsOrTheirCalls(String filter, String icids) throws IOException {
        assertThat(reports.csv("transfers", filter)).map(row -> row.get("icid")).containsExactly(icids.split(" "));
    }

    @Test
    void allFiltersMustHold() throws IOException {
        assertThat(reports.csv("calls", "--imei=35209900176148", "--caller=+15555550100", "--icid=cs-1"))
                .map(call -> call.get("call_id"))
                .containsExactly(SampleTrail.TRANSFERRED.toString());
    }

    @ParameterizedTest
    @CsvSource({"cs-3a, cs-3b", "cs-late, cs-kept"})
    void aCallWithSeveralTargetLegsIsListedOnceWithTheOneThatCompleted(String asked, String shown) throws IOException {
        assertThat(reports.csv("calls", "--icid=" + asked))
                .map(call -> call.get("transfers") + " " + call.get("target_icid"))
                .containsExactly("1 " + shown);
    }

    @Test
    void theAuditorsLoginIsAllThatAReportNeeds(@TempDir Path folder) throws Exception {
        ProcessBuilder report = reports.process("call", "cccc");
        report.environment().putAll(reports.databaseSettings());
        report.environment().keySet().removeIf(name -> name.matches("EATF_DB_(OWNER_)?(USER|PASSWORD)"));
        report.environment().put("EATF_DATA_DIR", folder.toString());

        Result result = Tools.run(report, folder);

        assertThat(result.err()).startsWith("eatf: this report is not recorded").hasLineCount(1);
        assertThat(result.out()).as("UTF-8 in the C locale too").contains(SampleTrail.ODD_TEXT_SHOWN);
    }

    @Test
    void aRefusedTransferIsListedWithoutACall() throws IOException {
        assertThat(reports.text("transfers", "--icid=cs-9")).isEqualTo("""
                CALL  REQUESTED             IMEI            RESULT   STATUS  TOOK  REASON
                -     2024-03-04 10:30:00Z  01234567890123  refused     480  1 ms  480: no call matches
                """);
    }

    @ParameterizedTest
    @CsvSource({"table", "csv", "json", "html"})
    void aListLongerThanAnyBatchIsWholeAndInOrder(String format) throws IOException {
        String list = reports.text("calls", "--since=" + SampleTrail.BUSY_DAY, "--format=" + format);

        assertThat(Pattern.compile("0000-0000-(\\p{XDigit}{12})")
                        .matcher(list)
                        .results()
                        .map(id -> Integer.parseInt(id.group(1), 16)))
                .hasSize(SampleTrail.BUSY_CALLS)
                .doesNotHaveDuplicates()
                .isSorted();
    }

    @Test
    void anEmptyListIsStillWellFormed() throws IOException {
        assertThat(reports.text("calls", "--since=2h", "--format=json")).isEqualTo("[]\n");
        assertThat(reports.text("calls", "--since=2h", "--format=csv"))
                .startsWith("call_id,node,")
                .hasLineCount(1);
        assertThat(reports.text("calls", "--since=2h")).startsWith("CALL").hasLineCount(1);
        assertThat(reports.text("calls", "--since=2h", "--format=html")).contains("Nothing matches.");
    }
}
