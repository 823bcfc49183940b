package org.eatf.cli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedDatabaseTest {
    @TempDir
    static Path temporary;

    private static Path dataDir;
    private static Settings settings;

    @BeforeAll
    static void useAPathWithSpaces() {
        dataDir = temporary.resolve("the operator's data");
        settings = Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString()));
    }

    @Test
    void isDurableAndLetsNobodyInWithoutAPassword() throws Exception {
        try (Database database = Database.open(settings)) {
            assertThat(ask(database, "show fsync")).isEqualTo("on");
            assertThat(ask(database, "show synchronous_commit")).isEqualTo("on");
            assertThat(ask(database, "show listen_addresses")).isEqualTo("127.0.0.1");
            for (String user : List.of("postgres", database.user(Role.OWNER))) {
                assertThatThrownBy(() -> DriverManager.getConnection(database.url(), user, user))
                        .hasMessageContaining("password authentication failed");
            }
            assertThat(permissions("postgres")).isEqualTo("rwx------");
            assertThat(permissions("postgres/access.properties")).isEqualTo("rw-------");
        }
    }

    @Test
    void theAuditorFindsTheViewsInANewDatabase() throws Exception {
        try (Database database = Database.open(settings);
                Connection connection = database.connect(Role.AUDITOR)) {
            assertThat(connection
                            .createStatement()
                            .executeQuery("select * from report.calls")
                            .next())
                    .isFalse();
        }
    }

    @Test
    void stopsWhenItsLastUserLeaves() throws Exception {
        Database first = Database.open(settings);
        try (Database second = Database.open(settings)) {
            first.close();
            assertThat(ask(second, "select 'up'")).isEqualTo("up");
        }
        assertThat(first.embedded().orElseThrow().process()).isEmpty();
    }

    @Test
    void recoversFromKillNineEvenIfAnotherProcessHasItsOldId() throws Exception {
        try (Database database = Database.open(settings)) {
            try (Connection connection = database.connect(Role.OWNER)) {
                connection.createStatement().execute("create table public.kept as select 'committed' as word");
            }
            ProcessHandle postmaster =
                    database.embedded().orElseThrow().process().orElseThrow();
            List<ProcessHandle> backends = postmaster.children().toList();
            postmaster.destroyForcibly();
            backends.forEach(ProcessHandle::destroyForcibly);
            Path pidFile = dataDir.resolve("postgres/cluster/postmaster.pid");
            Files.writeString(
                    pidFile,
                    Files.readString(pidFile)
                            .replaceFirst("\\d+", "" + ProcessHandle.current().pid()));

            database.ensureRunning();

            assertThat(ask(database, "select word from public.kept")).isEqualTo("committed");
        }
    }

    @Test
    void keepsItsPortUnlessAnotherProgramHasTakenIt() throws Exception {
        int port = portAtNextStart();
        assertThat(portAtNextStart()).isEqualTo(port);

        try (ServerSocket taken = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            assertThat(portAtNextStart()).isNotEqualTo(taken.getLocalPort());
        }
    }

    @Test
    void anOperatorsDatabaseUsesTheOneLoginForRolesThatHaveNone(@TempDir Path other) throws IOException {
        Settings external = Settings.load(Map.of(
                "EATF_DATA_DIR", other.toString(),
                "EATF_DB_URL", "jdbc:postgresql://db.example.net/eatf",
                "EATF_DB_USER", "app",
                "EATF_DB_PASSWORD", "one",
                "EATF_DB_OWNER_USER", "owner"));

        try (Database database = Database.open(external)) {
            assertThat(database.environment())
                    .containsEntry("EATF_DB_AUDITOR_USER", "app")
                    .containsEntry("EATF_DB_AUDITOR_PASSWORD", "one")
                    .containsEntry("EATF_DB_OWNER_USER", "owner")
                    .containsEntry("EATF_DB_OWNER_PASSWORD", "");
        }
        assertThat(other).isEmptyDirectory();
    }

    @Test
    void aLoginInTheUrlCountsAndAUrlThatTheDriverRefusesIsAWrongSetting() throws IOException {
        String url = "jdbc:postgresql://db.example.net/eatf?user=app&password=one";
        try (Database database =
                Database.open(Settings.load(Map.of("EATF_DB_URL", url, "EATF_DATA_DIR", "" + dataDir)))) {
            assertThat(database.environment())
                    .containsEntry("EATF_DB_USER", "app")
                    .containsEntry("EATF_DB_PASSWORD", "one");
        }
        Settings wrong =
                Settings.load(Map.of("EATF_DB_URL", url.replace(".net", ".net:x"), "EATF_DATA_DIR", "" + dataDir));
        assertThatThrownBy(() -> Database.open(wrong))
                .hasMessageContainingAll("eatf.db.url", "password=(hidden)", "expected a JDBC URL");
    }

    @Test
    void aUserInTheUrlOutranksThatOfARole() throws IOException {
        Settings both = Settings.load(Map.of(
                "EATF_DATA_DIR", dataDir.toString(),
                "EATF_DB_URL", "jdbc:postgresql://db.example.net/eatf?user=app",
                "EATF_DB_OWNER_USER", "owner"));

        try (Database database = Database.open(both)) {
            assertThat(database.user(Role.OWNER)).isEqualTo("app");
        }
    }

    private static int portAtNextStart() throws Exception {
        try (Database database = Database.open(settings)) {
            int port = URI.create(database.url().substring("jdbc:".length())).getPort();
            assertThat(ask(database, "show port")).isEqualTo("" + port);
            return port;
        }
    }

    private static String ask(Database database, String sql) throws SQLException {
        try (Connection connection = database.connect(Role.OWNER)) {
            ResultSet rows = connection.createStatement().executeQuery(sql);
            rows.next();
            return rows.getString(1);
        }
    }

    private static String permissions(String path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(dataDir.resolve(path)));
    }
}
