package org.eatf.cli.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.EmbeddedPostgres;
import org.eatf.cli.internal.login.CertificateRenewal;
import org.eatf.cli.internal.login.LoginSetup;
import org.eatf.settings.Catalogue;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A server with its database. One thread starts and watches it; any may close it, at any moment. */
public final class Service implements AutoCloseable {
    private static final Duration DATABASE_CHECK = Duration.ofSeconds(5);

    private final Settings settings;
    private final PrintWriter err;
    private @Nullable Database database;
    private @Nullable ServerProcess server;
    private @Nullable CertificateRenewal renewal;
    private boolean closed;
    private boolean databaseDown;

    public Service(Settings settings, PrintWriter err) {
        this.settings = settings;
        this.err = err;
    }

    /** Returns once the server takes calls. */
    public void start() throws IOException, InterruptedException {
        Installation installation = Installation.locate();
        try (FileChannel starting =
                FileChannel.open(PrivateFiles.directory(settings.dataDir()).resolve("start.lock"), CREATE, WRITE)) {
            starting.lock();
            Optional<ProcessHandle> running = new ServerDirectory(settings).runningServer();
            if (running.isPresent()) {
                throw new CommandFailure("a server already runs on %s, as process %d"
                        .formatted(settings.dataDir(), running.get().pid()));
            }
            Ports.requireFree(settings);
            LoginSetup logins = new LoginSetup(settings);
            Privacy.enforce(settings, this::say);
            boolean existed = Database.exists(settings);
            attachDatabase(existed);
            launch(installation, logins);
            if (!existed) {
                // While WildFly boots, since the server needs it only at the end.
                createDatabase();
            }
        }
        server().awaitReady();
    }

    public synchronized Database database() {
        return Objects.requireNonNull(database);
    }

    /** Keeps the embedded database running until the server ends, and returns the server's exit status. */
    public int watch() throws InterruptedException {
        while (!server().hasEndedWithin(DATABASE_CHECK)) {
            keepDatabaseRunning();
            keepPidFile();
            Objects.requireNonNull(renewal).check();
        }
        return server().exitStatus();
    }

    /** The server stops first, so that it can still hand the end of its journal to the database. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            if (server != null) {
                server.close();
            }
        } finally {
            if (database != null) {
                database.close();
            }
        }
    }

    private synchronized ServerProcess server() {
        return Objects.requireNonNull(server);
    }

    private synchronized void attachDatabase(boolean existed) throws IOException {
        requireOpen();
        database = Database.attach(settings);
        database.embedded().ifPresent(EmbeddedPostgres::leaveClosingToCaller);
        if (settings.find(Catalogue.DB_URL).isEmpty()) {
            say(existed ? "Starting the embedded PostgreSQL" : "Creating the embedded PostgreSQL");
        }
        if (existed) {
            keepDatabaseRunning();
        }
    }

    private synchronized void createDatabase() throws IOException {
        requireOpen();
        database().ensureRunning();
    }

    private synchronized void launch(Installation installation, LoginSetup logins) throws IOException {
        requireOpen();
        say("Starting WildFly");
        server = ServerProcess.start(installation, settings, logins, database().environment(), err);
        renewal = new CertificateRenewal(settings, logins, server.workingFolder(), this::say);
    }

    /** Calls come first: without its database the server still serves them, and keeps their records in its journal. */
    private synchronized void keepDatabaseRunning() {
        if (closed) {
            return;
        }
        try {
            database().ensureRunning();
            databaseDown = false;
        } catch (IOException e) {
            if (!databaseDown) {
                databaseDown = true;
                say("eatf: " + e.getMessage() + "; records wait in the journal");
            }
        }
    }

    private synchronized void keepPidFile() {
        if (!closed) {
            server().ensurePidFile();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CommandFailure("stopped while starting");
        }
    }

    private void say(String line) {
        err.println(line);
        err.flush();
    }
}
