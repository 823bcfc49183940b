package org.eatf.cli.database;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import javax.sql.DataSource;
import org.eatf.cli.CommandFailure;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.store.Schema;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.eatf.settings.SettingsException;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** The database that the settings name. The embedded one runs for as long as any command has it open. */
public final class Database implements AutoCloseable {
    private record Login(String user, String password) {}

    private final Settings settings;
    private final Optional<EmbeddedPostgres> embedded;

    private Database(Settings settings, Optional<EmbeddedPostgres> embedded) {
        this.settings = settings;
        this.embedded = embedded;
    }

    /** Creates and starts the embedded database if need be. */
    public static Database open(Settings settings) throws IOException {
        Database database = attach(settings);
        try {
            database.ensureRunning();
            return database;
        } catch (IOException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** Like {@link #open}, for a command that only reads or maintains the trail, and so must not create a database. */
    public static Database openExisting(Settings settings) throws IOException {
        if (!exists(settings)) {
            throw new CommandFailure("there is no database in " + settings.dataDir()
                    + ": eatf run creates it; for another, set eatf.data-dir or eatf.db.url");
        }
        return open(settings);
    }

    /** Like {@link #open}, but starts nothing yet. */
    public static Database attach(Settings settings) throws IOException {
        if (settings.find(Catalogue.DB_URL).isEmpty()) {
            return new Database(settings, Optional.of(EmbeddedPostgres.attach(embeddedDirectory(settings))));
        }
        checkUrl(settings);
        return new Database(settings, Optional.empty());
    }

    /** Only the driver can tell all that is wrong with a URL. */
    public static void checkUrl(Settings settings) {
        if (settings.find(Catalogue.DB_URL)
                .filter(url -> Driver.parseURL(url, null) == null)
                .isPresent()) {
            throw new SettingsException("eatf.db.url is \"%s\" (%s): expected %s"
                    .formatted(
                            settings.display(Catalogue.DB_URL),
                            settings.source(Catalogue.DB_URL),
                            Catalogue.DB_URL.syntax().expectation()));
        }
    }

    /** False if the settings name no database and no embedded one has been created yet. */
    public static boolean exists(Settings settings) {
        return settings.find(Catalogue.DB_URL).isPresent() || EmbeddedPostgres.exists(embeddedDirectory(settings));
    }

    /** Starts the embedded database unless it runs. Does nothing to an operator's. */
    public void ensureRunning() throws IOException {
        if (embedded.isPresent()) {
            boolean isNew = !exists(settings);
            embedded.get().start();
            if (isNew) {
                createSchema();
            }
        }
    }

    public Optional<EmbeddedPostgres> embedded() {
        return embedded;
    }

    public String url() {
        return embedded.map(EmbeddedPostgres::url).orElseGet(() -> settings.get(Catalogue.DB_URL));
    }

    public String user(Role role) {
        return login(role).user();
    }

    public Connection connect(Role role) throws SQLException {
        return dataSource(role).getConnection();
    }

    /** Unpooled. In an operator's database, a role with no login of its own uses {@code eatf.db.user}. */
    public DataSource dataSource(Role role) {
        PGSimpleDataSource source = new CommandConnections(url());
        Login login = login(role);
        source.setUser(login.user());
        if (!login.password().isEmpty()) {
            source.setPassword(login.password());
        }
        return source;
    }

    /** The variables that lead another process to this database. */
    public Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>();
        variables.put(Catalogue.DB_URL.environmentName(), url());
        for (Role role : Role.values()) {
            Login login = login(role);
            variables.put(role.userSetting.environmentName(), login.user());
            variables.put(role.passwordSetting.environmentName(), login.password());
        }
        return variables;
    }

    @Override
    public void close() throws IOException {
        if (embedded.isPresent()) {
            embedded.get().close();
        }
    }

    /** So that a report finds its views at once. Upgrades, and an operator's database, are left to the server. */
    private void createSchema() throws IOException {
        try {
            Schema.migrate(dataSource(Role.OWNER));
            Schema.grant(dataSource(Role.OWNER), user(Role.APP), user(Role.AUDITOR));
        } catch (StoreException e) {
            throw new IOException("cannot create the schema: " + e.getMessage(), e);
        }
    }

    private static Path embeddedDirectory(Settings settings) {
        return settings.dataDir().resolve("postgres");
    }

    private Login login(Role role) {
        if (embedded.isPresent()) {
            return new Login(role.embeddedName(), embedded.get().password(role));
        }
        Role given = settings.find(role.userSetting).isPresent() ? role : Role.APP;
        Properties stated = new Properties();
        settings.find(given.userSetting).ifPresent(user -> stated.setProperty("user", user));
        settings.find(given.passwordSetting).ifPresent(password -> stated.setProperty("password", password));
        // The driver knows the other places that a login can come from: the URL itself, and ~/.pgpass.
        Properties found = Objects.requireNonNull(Driver.parseURL(url(), stated));
        return new Login(found.getProperty("user", System.getProperty("user.name")), found.getProperty("password", ""));
    }
}
