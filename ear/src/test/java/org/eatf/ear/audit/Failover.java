package org.eatf.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.EmbeddedPostgres;
import org.eatf.ear.harness.OwnServer;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** A standby of a server's separate database. It stands first in the URL, and never gets a record of the primary's. */
final class Failover implements AutoCloseable {

    private final OwnServer server;
    private final Path dataDir;
    private final Database standby;

    /** For a server that has not been started. */
    Failover(OwnServer server) throws Exception {
        this.server = server;
        dataDir = server.site().dataDir();
        server.postgres().stop();
        run("cp", "-a", "separate", "standby");
        server.postgres().start();
        Files.createFile(cluster("standby").resolve("standby.signal"));
        standby = Database.open(
                Settings.load(Map.of("EATF_DATA_DIR", dataDir.resolve("standby").toString())));
        String url = server.site().settings().get(Catalogue.DB_URL);
        server.site()
                .set(
                        Catalogue.DB_URL.key(),
                        url.replace("//", "//" + standby.url().split("/")[2] + ","));
    }

    /** The old primary goes on answering, on the connections that it has, but read-only. */
    void promote() throws Exception {
        configureOldPrimary("default_transaction_read_only = on");
        EmbeddedPostgres postgres = standby.embedded().orElseThrow();
        postgres.stop();
        Files.delete(cluster("standby").resolve("standby.signal"));
        postgres.start();
    }

    /** Goes back to the old primary, as that was left. */
    void revert() throws Exception {
        standby.embedded().orElseThrow().stop();
        configureOldPrimary("default_transaction_read_only = off");
    }

    @Override
    public void close() throws IOException {
        standby.close();
    }

    private void configureOldPrimary(String line) throws Exception {
        Files.writeString(cluster("separate").resolve("postgresql.conf"), line + "\n", StandardOpenOption.APPEND);
        run("sh", "-c", "kill -HUP " + server.postgres().process().orElseThrow().pid());
    }

    private Path cluster(String name) {
        return dataDir.resolve(name).resolve("postgres/cluster");
    }

    private void run(String... command) throws Exception {
        assertThat(new ProcessBuilder(command)
                        .directory(dataDir.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
