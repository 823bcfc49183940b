package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.Statement;
import java.util.stream.Stream;
import org.eatf.cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(Reports.Shared.class)
class BadInputTest {
    private final Reports reports;

    @TempDir
    Path folder;

    BadInputTest(Reports reports) {
        this.reports = reports;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calls --since=03/04/2024               | 2 | --since '03/04/2024' is ambiguous: write 2024-03-04 or 2024-04-03
            transfers --until=soon                 | 2 | --until 'soon' is not a time
            summary --since=1h --until=2h          | 2 | is not before --until
            calls --imei=123                       | 2 | '123' is not an IMEI
            calls --caller=                        | 2 | it is empty
            calls --zone=IST                       | 2 | 'IST' is ambiguous
            calls --format=pcap                    | 2 | --format
            call a84b4c76e66710@pc33               | 2 | is not a call_id
            call aaaa                              | 1 | the id aaaa is ambiguous
            call eeee                              | 1 | no call has the id eeee
            summary --since=2024-01 --by=minute    | 1 | take a longer step
            """)
    void aMistakeIsNamedAndLeavesAnOlderFileAlone(String arguments, int status, String error) throws IOException {
        Path older = Files.writeString(folder.resolve("older"), "kept");

        Result result = reports.run(older, arguments.split(" "));

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err().lines().findFirst())
                .get()
                .asString()
                .startsWith("eatf: ")
                .contains(error);
        assertThat(older).hasContent("kept");
    }

    static Stream<String> everyReportInEveryTextFormat() {
        return Stream.of("calls", "transfers", "summary " + SampleTrail.MORNING, "call cccc --full")
                .flatMap(report -> Stream.of("table", "csv", "json", "html").map(f -> report + " --format=" + f));
    }

    @ParameterizedTest
    @MethodSource("everyReportInEveryTextFormat")
    void noControlCodeOfACallerGetsOut(String arguments) throws IOException {
        String report = reports.text(arguments.split(" "));

        assertThat(report.replace("\r\n", "").replace("\n", "")).doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
        if (!arguments.matches("summary.*csv")) {
            assertThat(report).contains("${7*7}");
        }
    }

    @Test
    void aCallersTextIsNoFormulaInCsvAndNoSqlInAFilter() throws IOException {
        assertThat(reports.csv("calls", "--caller=" + SampleTrail.ODD_TEXT, "--icid=" + SampleTrail.ODD_TEXT))
                .map(call -> call.get("caller"))
                .containsExactly("'" + SampleTrail.ODD_TEXT_SHOWN);
    }

    @Test
    void aNewFileIsItsOwnersAlone() throws IOException {
        Path file = folder.resolve("new.csv");

        assertThat(reports.run(file, "transfers").status()).isZero();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aMissingFolderIsNamed() {
        Path file = folder.resolve("missing/calls.csv");

        assertThat(reports.run(file, "calls"))
                .isEqualTo(new Result(1, "", "eatf: " + file + ": no such file or directory\n"));
    }

    @Test
    void aFullDiskBehindStandardOutputIsAFailure() throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists(), "this system has no /dev/full");

        assertThat(Tools.run(reports.process("calls", "--format=html").redirectOutput(full), folder))
                .isEqualTo(new Result(1, "", "eatf: the report is incomplete: No space left on device\n"));
    }

    @Test
    void aReaderThatStopsEarlyIsNoFailure() throws Exception {
        Process report = reports.process("calls", "--format=json").start();

        assertThat(report.getInputStream().read()).isEqualTo('[');
        report.getInputStream().close();

        assertThat(report.getErrorStream()).isEmpty();
        assertThat(report.waitFor()).isZero();
    }

    @Test
    void aDatabaseLostHalfWayIsAFailureAndLeavesTheJsonOpen() throws Exception {
        Process report = reports.process("calls", "--format=json").start();
        // The pipe holds less than a batch, so the report now waits for this test with more to fetch.
        assertThat(report.getInputStream().read()).isEqualTo('[');

        try (Connection auditor = reports.asAuditor();
                Statement statement = auditor.createStatement()) {
            statement.execute("select pg_terminate_backend(pid, 60000) from pg_stat_activity"
                    + " where usename = current_user and pid <> pg_backend_pid()");
        }

        assertThat(report.getInputStream()).asString(UTF_8).endsWith("}");
        assertThat(report.getErrorStream())
                .asString(UTF_8)
                .startsWith("eatf: cannot read the report views")
                .hasLineCount(1);
        assertThat(report.waitFor()).isOne();
    }

    @Test
    void aDataDirectoryWithoutADatabaseIsNamedAndLeftEmpty() throws Exception {
        ProcessBuilder report = reports.process("calls");
        Path mistyped = folder.resolve("dtaa");
        report.environment().put("EATF_DATA_DIR", mistyped.toString());

        Result result = Tools.run(report, folder);

        assertThat(result.status()).isOne();
        assertThat(result.err())
                .startsWith("eatf: there is no database in " + mistyped)
                .hasLineCount(1);
        assertThat(mistyped).doesNotExist();
    }
}
