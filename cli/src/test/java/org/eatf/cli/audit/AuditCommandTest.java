package org.eatf.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands as an operator types them, on the embedded database. */
class AuditCommandTest {

    private static final Instant LONG_AGO = Instant.parse("2024-03-04T10:00:00Z");
    private static final UUID HELD = UUID.fromString("aaaaaaaa-0000-0000-0000-000000000001");
    private static final UUID EXPIRED = UUID.fromString("bbbbbbbb-0000-0000-0000-000000000002");

    @TempDir
    Path folder;

    @Test
    void holdsPurgesExportsAndFindsTampering() throws Exception {
        folder.toFile().setExecutable(true, false);
        AuditFolder audit = new AuditFolder(folder.resolve("data"));
        String bundle = folder.resolve("call.jsonl").toString();
        try (Database database = Database.open(
                Settings.load(Map.of("EATF_DATA_DIR", audit.dataDir().toString())))) {
            Origin origin =
                    new Origin(null, "35209900176148", "+1555", "urn:service:sos", null, null, Location.UNKNOWN);
            Chain.ofNode(audit, "one")
                    .append(
                            new JdbcTrailStore(database.dataSource(Role.APP)),
                            List.of(
                                    Session.started(LONG_AGO, HELD, origin),
                                    Session.started(LONG_AGO, EXPIRED, origin)));

            assertThat(succeeds("hold", "aaaa", "--reason", "case \u001b[2J7")).isEqualTo("Call " + HELD + " is held.");
            assertThat(succeeds("hold")).startsWith(HELD.toString()).endsWith("case \\x1b[2J7");
            assertThat(succeeds("purge", "--before", "2024-03-31")).startsWith("Nothing to purge before 2024-03-01");
            assertThat(succeeds("purge", "--before", "2024-04", "--dry-run")).startsWith("Dry run");
            assertThat(succeeds("purge", "--before", "2024-04")).startsWith("Purged: 1 records from before 2024-04-01");
            assertThat(succeeds("verify"))
                    .endsWith("The trail is whole: 3 records, and the report views are unchanged.");
            assertThat(succeeds("export", "aaaa", "-o", bundle)).startsWith("Wrote 2 records of call " + HELD);
            assertThat(run("export", "aaaa", "-o", bundle).err()).contains("exists already");
            assertThat(run("export", EXPIRED.toString(), "-o", bundle + "2").err())
                    .contains("has no record of call");
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "call.jsonl");

            Path firstKey = Files.copy(audit.publicKey(), folder.resolve("first.pub"));
            String rotation = succeeds("rotate-key").lines().findFirst().orElseThrow();
            assertThat(rotation).matches("Key \\w{16} of node \\S+ replaced key \\w{16} at .*");
            assertThat(succeeds("verify", "--public-key", firstKey.toString())).contains(rotation, "is whole");
            succeeds("export", "aaaa", "-o", bundle + "3");
            assertThat(succeeds("verify", bundle + "3", "--public-key", firstKey.toString()))
                    .contains(rotation, "is whole");

            Path aside = Files.move(audit.root(), folder.resolve("aside"));
            assertThat(succeeds("verify", "--public-key", firstKey.toString()))
                    .contains(rotation, "No checkpoints were given");
            Files.move(aside, audit.root());

            try (Connection owner = database.connect(Role.OWNER)) {
                Sql.run(owner, "GRANT UPDATE ON trail.event TO CURRENT_USER; UPDATE trail.event SET actor = NULL");
            }
            Result tampered = run("verify");
            assertThat(tampered.status()).isEqualTo(1);
            assertThat(tampered.out()).startsWith("BROKEN: record 1 of chain admin.");
        }

        Path key = Files.copy(audit.publicKey(), folder.resolve("node.pub"));
        Files.move(audit.dataDir(), folder.resolve("elsewhere"));
        assertThat(succeeds("verify", bundle, "--public-key", key.toString()))
                .startsWith("The bundle is whole: 2 records");
        Files.writeString(Path.of(bundle), Files.readString(Path.of(bundle)).replace("+1555", "+1556"));
        assertThat(run("verify", bundle, "--public-key", key.toString()).status())
                .isEqualTo(1);
    }

    @Test
    void aHoldIsSignedWithTheNameThatTheKernelKnows() throws Exception {
        folder.toFile().setExecutable(true, false);
        AuditFolder audit = new AuditFolder(folder.resolve("data"));
        Map<String, String> environment =
                Map.of("EATF_DATA_DIR", audit.dataDir().toString());
        try (Database database = Database.open(Settings.load(environment))) {
            Origin origin = new Origin(null, null, null, "urn:service:sos", null, null, Location.UNKNOWN);
            Chain.ofNode(audit, "one")
                    .append(
                            new JdbcTrailStore(database.dataSource(Role.APP)),
                            List.of(Session.started(LONG_AGO, HELD, origin)));

            ProcessBuilder hold = new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-Duser.name=mallory",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "org.eatf.cli.Eatf",
                    "audit",
                    "hold",
                    "aaaa");
            hold.environment().putAll(environment);
            hold.environment().putAll(database.environment());
            hold.environment().putAll(Map.of("USER", "mallory", "LOGNAME", "mallory", "SUDO_USER", "mallory"));
            Process process = hold.redirectErrorStream(true).start();
            assertThat(process.getInputStream()).asString(UTF_8).contains("is held");

            assertThat(succeeds("hold"))
                    .contains(Files.getOwner(folder).getName(), ", database user eatf_owner: no reason given")
                    .doesNotContain("mallory");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            purge | 2 | give --before, or set eatf.audit.retention
            purge --before 2999-01 | 2 | lies in the future
            purge --before 03/04/2024 | 2 | --before '03/04/2024'
            export -o bundle | 2 | name either a call, or a period
            export aaaa --since 2h -o bundle | 2 | name either a call, or a period
            export xyz -o bundle | 2 | is not a call_id
            hold --release | 2 | name the call
            verify | 1 | there is no database in
            verify bundle --public-key pom.xml | 1 | pom.xml holds no PUBLIC KEY
            """)
    void saysWhatIsWrong(String line, int status, String message) {
        Result result = run(line.split(" "));

        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(status);
    }

    private String succeeds(String... arguments) {
        Result result = run(arguments);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out().strip();
    }

    private Result run(String... arguments) {
        return InProcess.eatf(
                folder.resolve("data"),
                Stream.concat(Stream.of("audit"), Stream.of(arguments)).toList());
    }
}
