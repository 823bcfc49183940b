package org.eatf.ear.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.EmbeddedPostgres;
import org.eatf.cli.database.Role;
import org.eatf.cli.server.ServerDirectory;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;

/** A real {@code eatf run} for a test that kills, restarts or starves its server. Each start costs many seconds. */
public final class OwnServer implements AutoCloseable {
    /** No record arrives unless this reaches PostgreSQL unchanged, through the file, the environment and WildFly. */
    private static final String AWKWARD_PASSWORD = "a$$b ${user.name} \\#$";

    private final Site site;
    private Database separate;
    private Command run;

    private OwnServer(Site site) {
        this.site = site;
    }

    /** With the embedded database, which {@code eatf run} keeps running. Not yet started. */
    public static OwnServer named(String name) throws IOException {
        return new OwnServer(new Site(name));
    }

    /** With a TLS-only database in eatf.db.url, to stop and start through {@link #postgres()}. Not yet started. */
    public static OwnServer withSeparateDatabase(String name) throws IOException {
        OwnServer server = named(name);
        server.separate = Database.open(Settings.load(Map.of(
                "EATF_DATA_DIR", server.site.dataDir().resolve("separate").toString())));
        Map<String, String> variables = new HashMap<>(server.separate.environment());
        Path certificate =
                DatabaseTls.require(server.postgres(), server.site.dataDir().resolve("separate/postgres/cluster"));
        variables.put(Catalogue.DB_URL.environmentName(), DatabaseTls.verifying(server.separate.url(), certificate));
        for (Setting<?> setting : Catalogue.all()) {
            if (variables.containsKey(setting.environmentName())) {
                server.site.set(setting.key(), variables.get(setting.environmentName()));
            }
        }
        try (Connection connection = server.separate.connect(Role.APP)) {
            connection.createStatement().execute("alter role current_user password '" + AWKWARD_PASSWORD + "'");
        } catch (SQLException e) {
            throw new IOException(e);
        }
        server.site.set(Catalogue.DB_PASSWORD.key(), AWKWARD_PASSWORD);
        return server;
    }

    public Site site() {
        return site;
    }

    public EmbeddedPostgres postgres() {
        return separate.embedded().orElseThrow();
    }

    /** Returns once the server has said that it is ready. */
    public Command start() {
        return startBehind(List.of());
    }

    /** The same, with {@code eatf run} as the arguments of a {@code wrapper} that ends by executing them. */
    public Command startBehind(List<String> wrapper) {
        run = Command.eatfBehind(wrapper, site.dataDir(), site.environment(), "", "run");
        await().atMost(Duration.ofMinutes(5))
                .until(() -> run.out().contains("\n") || !run.process().isAlive());
        assertThat(run.out()).as("standard error:%n%s", run.err()).startsWith("EATF ready");
        return run;
    }

    /** The JVM that server.pid names. */
    public ProcessHandle jvm() throws IOException {
        return new ServerDirectory(site.settings()).runningServer().orElseThrow();
    }

    /** Sends kill -9 to the server's JVM, and waits for {@code eatf run} to end. */
    public Command.Result kill() throws IOException {
        jvm().destroyForcibly();
        return run.result();
    }

    /** Sends SIGTERM to {@code eatf run}, and waits for its end. */
    public Command.Result stop() {
        run.process().destroy();
        return run.result();
    }

    @Override
    public void close() throws IOException {
        if (run != null) {
            stop();
        }
        site.close();
        if (separate != null) {
            separate.close();
        }
    }
}
