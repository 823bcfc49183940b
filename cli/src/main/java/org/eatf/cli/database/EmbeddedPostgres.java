package org.eatf.cli.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import org.eatf.cli.process.PidFiles;
import org.eatf.settings.FileTrees;
import org.eatf.settings.PrivateFiles;

/** A real PostgreSQL under the data directory: durable, on loopback, behind passwords. Any thread may call. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final String CONFIGURATION = """
            listen_addresses = '127.0.0.1'
            unix_socket_directories = ''
            fsync = on
            synchronous_commit = on
            dynamic_shared_memory_type = mmap
            timezone = 'UTC'
            # Enough for the indexes that a search among a million calls goes through.
            shared_buffers = 256MB
            # A failed statement and its details would show callers' data.
            log_min_error_statement = panic
            log_error_verbosity = terse
            log_checkpoints = off
            """;

    private final Path directory;
    private final Path cluster;
    private final Path accessFile;
    private final Users users;
    private final Thread closeOnExit = new Thread(this::closeQuietly, "stop-database");
    private volatile Access access;
    private boolean closed;

    private EmbeddedPostgres(Path directory) throws IOException {
        this.directory = directory;
        cluster = directory.resolve("cluster");
        accessFile = directory.resolve("access.properties");
        users = Users.join(directory);
        users.inTurn(() -> {
            if (!Files.exists(accessFile) && !exists(directory)) {
                Access.generate(accessFile);
            }
        });
        access = Access.read(accessFile);
    }

    static EmbeddedPostgres attach(Path directory) throws IOException {
        EmbeddedPostgres postgres = new EmbeddedPostgres(PrivateFiles.directory(directory));
        Runtime.getRuntime().addShutdownHook(postgres.closeOnExit);
        return postgres;
    }

    static boolean exists(Path directory) {
        return Files.exists(directory.resolve("cluster"));
    }

    /** For a command whose own shutdown hook closes the database after everything that needs it. */
    public void leaveClosingToCaller() {
        Runtime.getRuntime().removeShutdownHook(closeOnExit);
    }

    /** Creates the database if need be, and starts it unless it runs. */
    public synchronized void start() throws IOException {
        if (closed) {
            throw new IOException("the embedded database has been closed");
        }
        users.inTurn(() -> {
            access = Access.read(accessFile);
            if (process().isEmpty()) {
                Binaries binaries = binaries();
                if (!exists(directory)) {
                    create(binaries);
                }
                launch(binaries);
            }
        });
    }

    /** Stops it now, whoever else uses it. */
    public synchronized void stop() throws IOException {
        users.inTurn(this::shutDown);
    }

    /** The postmaster, if it runs. */
    public Optional<ProcessHandle> process() throws IOException {
        Optional<ProcessHandle> named = PidFiles.process(pidFile());
        if (named.isEmpty()) {
            return named;
        }
        String program = directory.toRealPath().resolve("binaries/bin/postgres").toString();
        return named.filter(process -> process.info().command().orElse("").startsWith(program));
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + access.port() + "/eatf";
    }

    String password(Role role) {
        return access.password(role);
    }

    /** Stops it unless another command still uses it. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            users.leave(this::shutDown);
        }
    }

    private void closeQuietly() {
        try {
            close();
        } catch (IOException e) {
            System.err.println("eatf: " + e.getMessage());
        }
    }

    /** Works in a draft directory, so that a crash leaves no half-made cluster. The superuser gets no password. */
    private void create(Binaries binaries) throws IOException {
        Path draft = directory.resolve("cluster.draft");
        FileTrees.delete(draft);
        binaries.run(
                "",
                "initdb",
                "--pgdata=" + draft,
                "--username=postgres",
                "--encoding=UTF8",
                "--locale=C",
                "--auth=reject",
                "--data-checksums");
        Files.writeString(draft.resolve("postgresql.conf"), CONFIGURATION, StandardOpenOption.APPEND);
        Files.writeString(draft.resolve("pg_hba.conf"), "host eatf all 127.0.0.1/32 scram-sha-256\n");
        StringBuilder sql = new StringBuilder();
        for (Role role : Role.values()) {
            sql.append("CREATE ROLE %s LOGIN PASSWORD '%s'\n".formatted(role.embeddedName(), password(role)));
        }
        sql.append("CREATE DATABASE eatf OWNER ")
                .append(Role.OWNER.embeddedName())
                .append('\n');
        sql.append("REVOKE TEMPORARY ON DATABASE eatf FROM PUBLIC\n");
        binaries.run(sql.toString(), "postgres", "--single", "-D", draft.toString(), "--exit_on_error=on", "postgres");
        Files.move(draft, cluster);
    }

    private void launch(Binaries binaries) throws IOException {
        forgetDeadPostmaster();
        if (!access.isPortFree()) {
            access.moveToFreePort();
        }
        Path log = directory.resolve("postgres.log");
        try {
            pgCtl(binaries, "start", "--log=" + log, "--options=-p " + access.port());
        } catch (IOException e) {
            String cause = Files.exists(log) ? Binaries.errorIn(Files.readString(log, ISO_8859_1)) : e.getMessage();
            throw new IOException("the embedded database did not start: " + cause + " (see " + log + ")", e);
        }
    }

    /**
     * PostgreSQL would take a zombie, or a stranger with the same id, for a running postmaster. The rest of the file
     * stays, since it is how PostgreSQL finds backends that outlived their postmaster.
     */
    private void forgetDeadPostmaster() throws IOException {
        if (Files.exists(pidFile())) {
            String text = Files.readString(pidFile(), ISO_8859_1);
            if (text.matches("(?s)-?\\d+\n.*")) {
                Files.writeString(pidFile(), text.replaceFirst("-?\\d+", "" + Integer.MAX_VALUE), ISO_8859_1);
            } else {
                Files.delete(pidFile());
            }
        }
    }

    private void shutDown() throws IOException {
        if (process().isPresent()) {
            pgCtl(binaries(), "stop", "--mode=fast");
        }
    }

    private void pgCtl(Binaries binaries, String... arguments) throws IOException {
        String[] all = Arrays.copyOf(arguments, arguments.length + 2);
        all[arguments.length] = "--pgdata=" + cluster;
        all[arguments.length + 1] = "--timeout=120";
        binaries.run("", "pg_ctl", all);
    }

    private Binaries binaries() throws IOException {
        return Binaries.in(directory.resolve("binaries"));
    }

    private Path pidFile() {
        return cluster.resolve("postmaster.pid");
    }
}
