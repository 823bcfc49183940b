package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.cli.report.SampleTrail.LOST_TRANSFER;
import static org.eatf.cli.report.SampleTrail.MORNING;
import static org.eatf.cli.report.SampleTrail.ODD;
import static org.eatf.cli.report.SampleTrail.REJECTED;
import static org.eatf.cli.report.SampleTrail.TRANSFERRED;
import static org.eatf.cli.report.SampleTrail.UNENDED;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.cli.InProcess;
import org.eatf.cli.Result;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds and exports by filter, and calls shown from bundles, on a copy of the sample trail's morning. */
class LegalWorkTest {

    /** It has what the sample lacks: two ends, as after a split, and a transfer that never ended. */
    private static final UUID SPLIT = UUID.fromString("eeee0000-0000-4000-8000-000000000006");

    private static final List<UUID> CALLS = List.of(TRANSFERRED, REJECTED, LOST_TRANSFER, ODD, UNENDED, SPLIT);
    private static final String RELEASED_CALL = "f0507782-00a3-4e17-be4f-586a611019d3";
    private static final Path RELEASE = Path.of("../persistence/src/test/resources/release-0.1.0");

    @TempDir
    static Path folder;

    private static AuditFolder audit;
    private static Database database;

    @BeforeAll
    static void record() throws Exception {
        folder.toFile().setExecutable(true, false);
        audit = new AuditFolder(folder.resolve("data"));
        database = Database.open(
                Settings.load(Map.of("EATF_DATA_DIR", audit.dataDir().toString())));
        List<Entry> entries = new ArrayList<>(SampleTrail.entries());
        entries.removeIf(entry -> entry.at().isAfter(Instant.parse("2024-04-01T00:00:00Z")));
        Origin origin = new Origin(null, null, "112;x", null, null, null, Location.UNKNOWN);
        entries.addAll(new CallRecords(SPLIT, Instant.parse("2024-03-04T14:00:00Z"), origin)
                .started()
                .answered(null)
                .transferRequested("cs-kept")
                .transferEnded(500, "failed", "no answer")
                .after(1)
                .transferEnded(200, "completed", "acknowledged")
                .transferRequested("cs-late")
                .ended("failed", "eatf", "cut off")
                .after(1)
                .ended("completed", "ue", "BYE")
                .entries());
        Chain.ofNode(audit, "node-a").append(new JdbcTrailStore(database.dataSource(Role.APP)), entries);
        try (Connection owner = database.connect(Role.OWNER)) {
            Sql.run(owner, "SELECT trail.add_month(DATE '2026-12-01')");
            for (String line : Files.readAllLines(RELEASE.resolve("database.sql"))) {
                if (line.startsWith("INSERT") && line.contains(RELEASED_CALL)) {
                    Sql.run(owner, line);
                }
            }
        }
    }

    @AfterAll
    static void stop() throws IOException {
        database.close();
    }

    @Test
    void aFilterHoldsAndReleasesTheCallsThatTheReportLists() throws Exception {
        assertThat(succeeds("audit", "hold", "--caller=+1 (555) 555-0100", "--zone=UTC", "--reason=case 7")
                        .lines())
                .hasSize(3)
                .startsWith(TRANSFERRED + "  2024-03-04 10:00:00Z  +15555550100")
                .endsWith("Held 2 calls with caller +1 (555) 555-0100. Calls to come are not held.");
        succeeds("audit", "hold", "--since=2024-03-04T10:15Z", "--until=2024-03-04T10:25Z");
        assertThat(held()).containsExactly(TRANSFERRED.toString(), REJECTED.toString(), LOST_TRANSFER.toString());

        assertThat(succeeds("audit", "hold", "--release", "--imei=35209900-176148-0", "--since=2024-03-04T10:30Z"))
                .startsWith(LOST_TRANSFER.toString())
                .contains("Released 1 call with since ", ", IMEI 35209900176148");
        assertThat(succeeds("audit", "hold", "--release", MORNING)).contains("Released 2 calls");
        assertThat(held()).isEmpty();
        assertThat(eatf(audit.dataDir(), "audit", "hold", "--release", "--icid=cs-1"))
                .isEqualTo(new Result(1, "", "eatf: no call with ICID cs-1 is held\n"));
    }

    @Test
    void aFilterExportsWholeCallsAndAPeriodAloneItsRecords() throws Exception {
        Path calls = export("--imei=35209900176148", "--until=2024-03-04T11:00:01Z");
        Path period = export("--since=2024-03-04T10:00:01Z", "--until=2024-03-04T11:00:01Z");

        assertThat(succeeds("audit", "verify", calls.toString())).contains("records of 2 calls");
        assertThat(Files.readString(calls))
                .contains("released by an operator")
                .doesNotContain(REJECTED.toString(), "service_recovered");
        assertThat(succeeds("audit", "verify", period.toString())).contains("records of the period");
        assertThat(Files.readString(period)).contains("service_recovered").doesNotContain("released by an operator");

        assertThat(fromBundle(period, "bbbb").err()).contains("It has only what the call did in the period");
        assertThat(fromBundle(period, "aaaa1").err()).contains("but not that of its start");
        Result unnamed = fromBundle(calls);
        assertThat(unnamed.status()).isEqualTo(1);
        assertThat(unnamed.err().lines())
                .hasSize(3)
                .startsWith(TRANSFERRED + "  2024-03-04T10:00:00Z  +15555550100")
                .endsWith("eatf: the bundle has these 2 calls; name one by its id");
        assertThat(fromBundle(calls, "dddd").err()).isEqualTo("eatf: the bundle has no call with the id dddd\n");
    }

    /** JSON has every column of every view, so the other formats need only one call. */
    @Test
    void aCallFromABundleIsTheCallFromTheDatabase() throws Exception {
        Path bundle = export(MORNING);
        for (UUID call : CALLS) {
            assertShownAlike(bundle, call.toString(), CallCommand.CallFormat.JSON);
        }
        for (CallCommand.CallFormat format : CallCommand.CallFormat.values()) {
            assertShownAlike(bundle, TRANSFERRED.toString(), format);
        }
    }

    @Test
    void theReportSaysWhetherTheBundleWasVerified() throws Exception {
        Path bundle = export(REJECTED.toString());
        AuditFolder stranger = new AuditFolder(folder.resolve("stranger"));
        SigningKey.loadOrCreate(stranger);
        String[] show = {
            "report",
            "call",
            "--bundle=" + bundle,
            "-o",
            folder.resolve("shown").toString()
        };

        assertThat(fromBundle(bundle, "--public-key=" + audit.publicKey()).err())
                .startsWith("The bundle was verified");
        assertThat(eatf(audit.dataDir(), show).err()).startsWith("The bundle was verified");
        assertThat(fromBundle(bundle))
                .isEqualTo(new Result(
                        0,
                        "",
                        "The bundle was NOT verified, and may be forged: no key was given. Give --public-key.\n"));
        assertThat(eatf(stranger.dataDir(), show).err()).contains("NOT verified", "with the keys of this host");
        assertThat(fromBundle(bundle, "--public-key=" + stranger.publicKey()))
                .returns(1, Result::status)
                .satisfies(result -> assertThat(result.err()).startsWith("eatf: the bundle is BROKEN"));

        Files.writeString(bundle, Files.readString(bundle).replace("Busy Here", "Busy Now"));
        assertThat(fromBundle(bundle).err()).startsWith("eatf: the bundle is BROKEN: record ");
    }

    @Test
    void aBundleOfTheReleaseShowsWhatItsDatabaseDoes() throws Exception {
        Path bundle = RELEASE.resolve("bundle.jsonl");
        assertThat(fromBundle(bundle, "--public-key=" + RELEASE.resolve("audit/signing.pub"))
                        .err())
                .startsWith("The bundle was verified");

        for (CallCommand.CallFormat format : CallCommand.CallFormat.values()) {
            assertShownAlike(bundle, RELEASED_CALL, format);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            audit hold --caller +1999 | 1 | no call was found with caller +1999
            audit hold --until 2020-01 --zone UTC | 1 | no call was found with until 2020-02-01 00:00:00Z
            audit export --imei 35209900176148 --icid x -o none | 1 | found with IMEI 35209900176148, ICID x
            audit hold aaaa1 --caller +1999 | 2 | name either a call, or filters
            audit export aaaa1 --caller +1999 -o none | 2 | name either a call
            audit hold --imei 123 | 2 | --imei
            report call | 2 | Missing required parameter: 'ID'
            report call aaaa1 --public-key key | 2 | are for --bundle
            report call --bundle none | 1 | none: no such file
            report call --bundle pom.xml | 1 | line 1 is not a line of an evidence bundle
            """)
    void saysWhatIsWrong(String line, int status, String message) {
        Result result = eatf(audit.dataDir(), line.split(" "));

        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(status);
    }

    private static void assertShownAlike(Path bundle, String call, CallCommand.CallFormat format) throws IOException {
        List<String> line = List.of("report", "call", call, "--format=" + format, "--full");

        // Only the database can show that no unmatched request was the call's.
        String bundled = report(folder.resolve("nowhere"), line, "--bundle=" + bundle)
                .replace("\"probable_transfer_requests\": null", "\"probable_transfer_requests\": []")
                .replace("o request was matched to it, and a bundle has no unmatched ones", "one");
        assertThat(bundled).isEqualTo(report(audit.dataDir(), line));
    }

    private static List<String> held() throws Exception {
        try (Connection connection = database.connect(Role.AUDITOR)) {
            return Sql.texts(connection, "SELECT call_id FROM report.holds ORDER BY 1");
        }
    }

    private static Path export(String... what) {
        Path file = folder.resolve(UUID.randomUUID() + ".jsonl");
        List<String> line = new ArrayList<>(List.of("audit", "export", "-o", file.toString()));
        line.addAll(List.of(what));
        succeeds(line.toArray(String[]::new));
        return file;
    }

    /** On a host with no data directory. */
    private static Result fromBundle(Path bundle, String... more) {
        List<String> line =
                new ArrayList<>(List.of("report", "call", "--bundle=" + bundle, "--output=" + folder.resolve("shown")));
        line.addAll(List.of(more));
        return InProcess.eatf(folder.resolve("nowhere"), line);
    }

    /** Without the time at which a page was written. */
    private static String report(Path dataDir, List<String> arguments, String... more) throws IOException {
        Path file = Files.createTempFile(folder, "report", null);
        List<String> line = new ArrayList<>(arguments);
        line.addAll(List.of(more));
        line.add("--output=" + file);
        Result result = InProcess.eatf(dataDir, line);
        assertThat(result.status()).as("%s", result).isZero();
        return Files.readString(file, StandardCharsets.ISO_8859_1).replaceFirst("</code> at [^<]*", "");
    }

    private static String succeeds(String... arguments) {
        Result result = eatf(audit.dataDir(), arguments);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out().strip();
    }

    private static Result eatf(Path dataDir, String... arguments) {
        return InProcess.eatf(dataDir, List.of(arguments));
    }
}
