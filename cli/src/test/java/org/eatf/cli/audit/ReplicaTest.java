package org.eatf.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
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
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a primary and a standby that has the first of two calls, before and after it is promoted. */
class ReplicaTest {

    private static final Instant LONG_AGO = Instant.parse("2024-03-04T10:00:00Z");

    @TempDir
    Path folder;

    private Chain chain;

    @Test
    void aReplicaThatLagsSaysSoAndWhatItsPromotionLosesIsAcknowledged() throws Exception {
        folder.toFile().setExecutable(true, false);
        chain = Chain.ofNode(new AuditFolder(folder.resolve("node")), "one", Duration.ZERO);
        try (Database primary = Database.open(settings("primary"))) {
            record(primary, "aaaaaaaa");
            try (Database standby = standbyOf(primary)) {
                record(primary, "bbbbbbbb");

                use(primary, standby.url().replace("/eatf", "," + primary.url().split("/")[2] + "/eatf"));
                assertThat(succeeds("audit hold bbbb")).contains("is held");
                assertThat(succeeds("audit verify")).contains("The trail is whole: ");
                assertSessionIsPinned();

                use(primary, standby.url());
                Result lagging = run("audit verify");
                assertThat(lagging.status()).isEqualTo(1);
                assertThat(lagging.out())
                        .contains("LAGGING: this replica lags: it lacks records 2 to 2 of chain " + chain.name())
                        .doesNotContain("BROKEN", "cut off", "is whole:");
                assertThat(run("audit acknowledge --reason lag").err()).contains("read-only, or a standby");

                standby.embedded().orElseThrow().stop();
                Files.delete(folder.resolve("standby/postgres/cluster/standby.signal"));
                standby.ensureRunning();
                acknowledgeTheLoss(standby);
            }
        }
    }

    private void acknowledgeTheLoss(Database promoted) throws Exception {
        assertThat(run("audit verify").out())
                .contains("BROKEN: record 2 of chain " + chain.name(), "let every node run");
        assertThat(run("audit hold").err()).contains("the database lacks holds");
        JdbcTrailStore store = new JdbcTrailStore(promoted.dataSource(Role.APP));
        chain.check(store);
        chain.settle(store);
        String records = "records 2 to 2 of chain " + chain.name();

        succeeds("report summary --until 1h -o " + folder.resolve("summary"));
        assertThat(Files.readString(folder.resolve("summary")))
                .contains("Gaps in the trail", "lost with the database: " + records);
        assertThat(succeeds("audit export aaaa -o " + folder.resolve("bundle"))).startsWith("Wrote 1 records");
        assertThat(succeeds("audit acknowledge --reason failover --dry-run")).contains("would acknowledge");
        assertThat(run("audit purge --before 2024-04").err()).contains("nobody has acknowledged");

        assertThat(succeeds("audit acknowledge --reason failover")).contains("Acknowledged the loss of " + records);

        assertThat(run("audit acknowledge --reason again").err()).contains("there is no loss to acknowledge");
        assertThat(succeeds("audit hold")).startsWith("bbbbbbbb");
        assertThat(succeeds("audit verify"))
                .containsPattern("LOST: " + records + ", acknowledged by .*: failover\n")
                .contains("The trail is whole but for what is acknowledged as lost");
        assertThat(succeeds("audit purge --before 2024-04")).startsWith("Purged: 1 records");
    }

    private void assertSessionIsPinned() throws Exception {
        try (Database database = Database.open(settings("node"))) {
            try (Connection connection = database.connect(Role.OWNER)) {
                Sql.run(connection, "ALTER DATABASE eatf SET default_transaction_isolation = serializable");
            }
            try (Connection connection = database.connect(Role.AUDITOR)) {
                assertThat(Sql.texts(connection, "SELECT setting FROM pg_settings WHERE source = 'session'"))
                        .contains("read committed", "30000", "UTC");
            }
        }
    }

    private Database standbyOf(Database primary) throws Exception {
        primary.embedded().orElseThrow().stop();
        Process copy = new ProcessBuilder("cp", "-a", "primary", "standby")
                .directory(folder.toFile())
                .start();
        assertThat(copy.waitFor()).isZero();
        Files.createFile(folder.resolve("standby/postgres/cluster/standby.signal"));
        primary.ensureRunning();
        return Database.open(settings("standby"));
    }

    private void record(Database database, String idStart) throws Exception {
        UUID call = UUID.fromString(idStart + "-0000-0000-0000-000000000000");
        Origin origin = new Origin(null, null, null, "urn:service:sos", null, null, Location.UNKNOWN);
        chain.append(
                new JdbcTrailStore(database.dataSource(Role.APP)), List.of(Session.started(LONG_AGO, call, origin)));
    }

    private void use(Database withTheLogins, String url) throws Exception {
        StringBuilder text = new StringBuilder("eatf.db.url=" + url + "\n");
        Catalogue.all().stream()
                .filter(setting -> setting.key().matches("eatf\\.db\\..*(user|password)"))
                .forEach(setting -> text.append(
                        setting.key() + "=" + withTheLogins.environment().get(setting.environmentName()) + "\n"));
        Files.writeString(folder.resolve("node/eatf.properties"), text);
    }

    private Settings settings(String name) {
        return Settings.load(Map.of("EATF_DATA_DIR", folder.resolve(name).toString()));
    }

    private String succeeds(String line) {
        Result result = run(line);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out();
    }

    private Result run(String line) {
        return InProcess.eatf(folder.resolve("node"), List.of(line.split(" ")));
    }
}
