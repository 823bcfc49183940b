package org.eatf.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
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
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports and exports as they are typed, with no server. */
class LookUpTest {

    private static final UUID CALL = UUID.fromString("aaaaaaaa-0000-0000-0000-000000000001");

    @TempDir
    static Path folder;

    private static Path data;
    private static Database database;

    @BeforeAll
    static void recordACall() throws Exception {
        folder.toFile().setExecutable(true, false);
        data = folder.resolve("data");
        database = Database.open(Settings.load(Map.of("EATF_DATA_DIR", data.toString())));
        Origin origin = new Origin(null, "35209900176148", "+1555", "urn:service:sos", null, null, Location.UNKNOWN);
        Origin searched = new Origin(null, null, "+1666", "urn:service:sos", null, null, Location.UNKNOWN);
        Instant at = Instant.parse("2024-03-04T10:00:00Z");
        Chain.ofNode(new AuditFolder(data), "one")
                .append(
                        new JdbcTrailStore(database.dataSource(Role.APP)),
                        List.of(Session.started(at, CALL, origin), Session.started(at, new UUID(1, 1), searched)));
    }

    @AfterAll
    static void stopDatabase() throws IOException {
        database.close();
    }

    @AfterEach
    void theTrailIsWhole() throws IOException {
        Files.deleteIfExists(data.resolve("eatf.properties"));
        assertThat(eatf("audit", "verify").out()).contains("The trail is whole");
    }

    @Test
    void eachReportIsRecordedWithWhoAskedWhat() throws Exception {
        String me = Actor.name(database, Role.AUDITOR);
        for (String report : List.of("calls", "transfers", "summary")) {
            Path out = folder.resolve(report);
            Result result = eatf("report", report, "--caller", "+1 555\u001b", "-o" + out);

            assertThat(result.status()).isZero();
            assertThat(result.err()).doesNotContain("not recorded");

            assertThat(recordsOf(out))
                    .containsExactly(me + "|report|report " + report + " --caller '+1 555\\x1b' -o" + out);
        }
    }

    @Test
    void aReportOfACallNamesItsWholeIdAndLeavesTheNextReportAsItWas() throws Exception {
        Path first = folder.resolve("first.json");
        Path second = folder.resolve("second.json");
        Path none = folder.resolve("none.json");

        eatf("report", "call", "aaaa", "--format=json", "-o" + first);
        eatf("report", "call", "aaaa", "--format=json", "-o" + second);
        assertThat(eatf("report", "call", "bbbb", "-o" + none).status()).isEqualTo(1);

        assertThat(recordsOf(first)).singleElement().asString().contains("|call " + CALL + ": report call aaaa");
        assertThat(second).hasSameTextualContentAs(first);
        assertThat(recordsOf(none)).singleElement().asString().contains("|report call bbbb");
    }

    @Test
    void anExportIsRecordedButNotInItsOwnBundle() throws Exception {
        Path call = folder.resolve("call.jsonl");
        Path period = folder.resolve("period.jsonl");

        assertThat(eatf("audit", "export", "aaaa", "-o" + call).out()).startsWith("Wrote 1 records");
        assertThat(eatf("audit", "export", "--since=2024-01", "-o" + period).err())
                .isEmpty();

        assertThat(recordsOf(call)).singleElement().asString().contains("|export|call " + CALL + ": audit export aaaa");
        assertThat(recordsOf(period)).singleElement().asString().contains("|export|audit export --since=2024-01");
        assertThat(period).content().contains("call.jsonl").doesNotContain("period.jsonl");
    }

    @ParameterizedTest
    @CsvSource({"export, --output, export", "hold, --reason, lookup"})
    void aSearchIsOnTheDiskBeforeItShowsACaller(String command, String option, String kind) throws Exception {
        List<String> line = List.of("audit", command, "--caller=+1666", option + "=" + folder.resolve(command));
        List<Boolean> recordedBeforeEachWrite = new ArrayList<>();
        StringWriter out = new StringWriter() {
            @Override
            public void write(String text, int offset, int length) {
                String[] waiting = data.resolve("audit/lookups").toFile().list((in, name) -> name.endsWith(".asked-1"));
                recordedBeforeEachWrite.add(waiting != null && waiting.length == 1);
                super.write(text, offset, length);
            }
        };

        assertThat(InProcess.eatf(data, line, out).out()).contains("+1666");

        assertThat(recordedBeforeEachWrite).containsOnly(true);
        try (Connection connection = database.connect(Role.AUDITOR)) {
            String query = "SELECT kind FROM report.events WHERE call_id IS NULL AND detail LIKE ?";
            assertThat(Sql.texts(connection, query, "%" + String.join(" ", line)))
                    .containsExactly(kind);
        }
    }

    @Test
    void anAuditorWithNoKeyIsToldAndGetsTheReport() throws Exception {
        Path home = Files.createDirectory(folder.resolve("auditor"));
        Path out = folder.resolve("auditor.csv");
        connectAs(home, "AUDITOR_", "");

        Result result = InProcess.eatf(home, List.of("report", "calls", "--format=csv", "-o" + out));

        assertThat(result.status()).isZero();
        assertThat(result.err())
                .startsWith("eatf: this report is not recorded in the audit trail: there is no readable key");
        assertThat(out).content().contains("+1555");
        assertThat(recordsOf(out)).isEmpty();
        assertThat(home.toFile().list()).containsExactly("eatf.properties");
    }

    @Test
    void onAReadOnlyDatabaseTheUserIsToldAndTheRecordWaits() throws Exception {
        Path out = folder.resolve("replica.csv");
        connectAs(data, "", "options=-c%20default_transaction_read_only=on&targetServerType=any");

        Result result = eatf("report", "calls", "--format=csv", "-o" + out);

        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("this report is not recorded in the audit trail yet", "read-only");
        assertThat(out).content().contains("+1555");
        assertThat(recordsOf(out)).isEmpty();

        connectAs(data, "", "");
        assertThat(eatf("report", "calls", "-o" + folder.resolve("primary")).err())
                .isEmpty();
        assertThat(recordsOf(out)).singleElement().asString().contains(", database user eatf_app|report|");
    }

    /** Names the database as an operator's own, with the login of one role. */
    private static void connectAs(Path dataDir, String role, String parameters) throws IOException {
        Map<String, String> given = database.environment();
        String url = database.url() + (database.url().contains("?") ? "&" : "?") + parameters;
        Files.writeString(
                dataDir.resolve("eatf.properties"),
                "eatf.db.url=" + url + "\neatf.db.user=" + given.get("EATF_DB_" + role + "USER") + "\neatf.db.password="
                        + given.get("EATF_DB_" + role + "PASSWORD") + "\n");
    }

    private static List<String> recordsOf(Path output) throws SQLException {
        try (Connection connection = database.connect(Role.AUDITOR)) {
            return Sql.texts(
                    connection,
                    "SELECT concat_ws('|', actor, kind, detail) FROM report.events WHERE detail LIKE ?",
                    "%-o" + output);
        }
    }

    private static Result eatf(String... arguments) {
        return InProcess.eatf(data, List.of(arguments));
    }
}
