package org.eatf.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.login.LoginSetup;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;

/** The server's JVM. */
final class ServerProcess implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Settings settings;
    private final ServerDirectory directory;
    private final Process process;
    private final BootOutput output;
    private final Thread reader;
    private boolean pidWritten;

    private ServerProcess(Settings settings, ServerDirectory directory, Process process, PrintWriter err) {
        this.settings = settings;
        this.process = process;
        this.directory = directory;
        output = new BootOutput(err);
        reader = new Thread(this::readOutput, "server-output");
        reader.setDaemon(true);
    }

    /** Passwords go by the environment, which no process list shows. */
    static ServerProcess start(
            Installation installation,
            Settings settings,
            LoginSetup logins,
            Map<String, String> database,
            PrintWriter err)
            throws IOException {
        ServerDirectory directory = new ServerDirectory(settings);
        directory.prepare(installation, logins);
        if (directory.isElsewhere()) {
            err.println("eatf: the disk of " + settings.dataDir() + " is full, or nearly: WildFly works in "
                    + directory.base());
            err.flush();
        }
        ProcessBuilder builder = new ProcessBuilder(command(installation, directory)).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("EATF_"));
        builder.environment().putAll(settings.environment());
        database.forEach((name, value) ->
                builder.environment().put(name, name.endsWith("_PASSWORD") ? forDatasource(value) : value));
        ServerProcess server = new ServerProcess(settings, directory, builder.start(), err);
        server.reader.start();
        server.ensurePidFile();
        return server;
    }

    /** On a full disk the server runs without, until this is called again with space. */
    void ensurePidFile() {
        try {
            if (!pidWritten) {
                // An earlier server's id may be a stranger's by now.
                Files.deleteIfExists(directory.pidFile());
                PrivateFiles.write(directory.pidFile(), process.pid() + "\n");
                pidWritten = true;
            }
        } catch (IOException full) {
            pidWritten = false;
        }
    }

    void awaitReady() throws InterruptedException {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (!isReady()) {
            if (hasEndedWithin(POLL)) {
                reader.join(1000);
                throw failure();
            }
            if (System.nanoTime() - deadline > 0) {
                throw new CommandFailure("the server was not ready after %d minutes (see %s)"
                        .formatted(START_LIMIT.toMinutes(), directory.log()));
            }
        }
        output.bootSucceeded();
    }

    boolean hasEndedWithin(Duration time) throws InterruptedException {
        return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    Path workingFolder() {
        return directory.base();
    }

    int exitStatus() {
        return process.exitValue();
    }

    /** Asks the server to stop, and kills it if it does not. */
    @Override
    public void close() throws IOException {
        // Through the handle, because Process.destroy would also close the pipe with the server's last words.
        process.toHandle().destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
        process.toHandle().destroyForcibly();
        process.onExit().join();
        if (directory.runningServer().isEmpty()) {
            directory.cleanUp();
        }
    }

    private boolean isReady() throws InterruptedException {
        Health health;
        try {
            health = Health.fetch(settings);
        } catch (IOException e) {
            return false;
        }
        if (health.hasFailedToBoot()) {
            hasEndedWithin(POLL);
            throw failure();
        }
        return health.ready();
    }

    private CommandFailure failure() {
        return new CommandFailure("the server did not start: " + output.cause() + " (see " + directory.log() + ")");
    }

    private void readOutput() {
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                output.add(line);
            }
        } catch (IOException e) {
            output.add("eatf: cannot read the server's output: " + e.getMessage());
        }
    }

    /**
     * WildFly refuses an empty password even if none is needed. It resolves one that looks like an expression, and only
     * then reads two dollar signs as one.
     */
    static String forDatasource(String password) {
        if (password.isEmpty()) {
            return "-";
        }
        return password.matches(".*\\$\\{.*}.*") ? password.replace("$", "$$") : password;
    }

    private static List<String> command(Installation installation, ServerDirectory directory) {
        Path wildfly = installation.wildfly();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(directory.jvmOptions());
        command.add("@" + installation.file("jvm.options"));
        command.add("@" + directory.operatorsOptions());
        command.add("-Djboss.home.dir=" + wildfly);
        command.addAll(List.of("-jar", wildfly.resolve("jboss-modules.jar").toString()));
        command.addAll(List.of("-mp", wildfly.resolve("modules").toString(), "org.jboss.as.standalone"));
        return command;
    }
}
