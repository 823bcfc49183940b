package org.eatf.cli.server;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.cli.internal.login.LoginSetup;
import org.eatf.cli.process.PidFiles;
import org.eatf.cli.user.Logins;
import org.eatf.settings.Catalogue;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;

/** WildFly's part of the data directory, and the JVM options that keep it there. */
public final class ServerDirectory {
    private static final String OPTIONS_FILE = "java.options";

    private final Settings settings;
    private final WorkingFiles workingFiles;
    private Path base;
    private Path logs;

    public ServerDirectory(Settings settings) {
        this.settings = settings;
        workingFiles = WorkingFiles.of(settings.dataDir());
        base = workingFiles.usualFolder();
        logs = settings.dataDir().resolve("log");
    }

    /**
     * Made anew at each start, so an upgrade needs no migration and a rebuild does not touch a running server. On a full
     * disk it is made elsewhere, and this object then names that place.
     */
    public void prepare(Installation installation) throws IOException {
        prepare(installation, new LoginSetup(settings));
    }

    void prepare(Installation installation, LoginSetup logins) throws IOException {
        base = workingFiles.make(folder -> {
            fill(folder, installation);
            logins.applyTo(folder);
        });
        try {
            PrivateFiles.directory(logs);
            Files.write(log(), new byte[0], CREATE, APPEND);
        } catch (IOException full) {
            // WildFly boots with a log that it cannot write to, but not with one that it cannot open.
            logs = PrivateFiles.directory(base.resolve("log"));
        }
    }

    boolean isElsewhere() {
        return !base.equals(workingFiles.usualFolder());
    }

    /** To be called when no server runs. */
    void cleanUp() throws IOException {
        workingFiles.deleteElsewhere();
        Files.deleteIfExists(pidFile());
    }

    private void fill(Path folder, Installation installation) throws IOException {
        Path configuration = PrivateFiles.directory(folder.resolve("configuration"));
        for (String name : List.of("standalone.xml", "logging.properties")) {
            String text = Files.readString(installation.file(name));
            Files.writeString(configuration.resolve(name), LogFormat.chosenIn(text, settings));
        }
        Files.copy(installation.ear(), folder.resolve("eatf.ear"));
        PrivateFiles.directory(folder.resolve("tmp"));
        PrivateFiles.write(
                folder.resolve(OPTIONS_FILE),
                settings.find(Catalogue.JAVA_OPTIONS).stream()
                        .flatMap(options -> Stream.of(options.split("\\s+", -1)))
                        .map(option -> '"' + option.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n")
                        .collect(Collectors.joining()));
    }

    /** Holds eatf.java-options, which may name a key store's password and so stay off the command line. */
    Path operatorsOptions() {
        return base().resolve(OPTIONS_FILE);
    }

    public List<String> jvmOptions() {
        String bind = settings.get(Catalogue.MANAGEMENT_BIND).getHostAddress();
        return List.of(
                "-Djboss.server.base.dir=" + base,
                "-Djboss.server.log.dir=" + logs,
                "-Djava.io.tmpdir=" + base().resolve("tmp"),
                "-XX:ErrorFile=" + logs.resolve("jvm-crash-%p.log"),
                "-Dlogging.configuration="
                        + base().resolve("configuration/logging.properties").toUri(),
                usersOption(),
                "-Dorg.eatf.ldap=" + settings.find(Catalogue.LDAP_URL).isPresent(),
                "-Djboss.socket.binding.port-offset=" + settings.get(Catalogue.PORT_OFFSET),
                "-Djboss.bind.address=" + bind,
                "-Djboss.bind.address.management=" + bind,
                // Given both names, WildFly does not ask DNS for them.
                "-Djboss.qualified.host.name=" + settings.node(),
                "-Djboss.node.name=" + settings.node());
    }

    public Path base() {
        return base;
    }

    public Path log() {
        return logs.resolve("server.log");
    }

    public Path pidFile() {
        return settings.dataDir().resolve("server.pid");
    }

    /** The server's JVM, if it runs. One that started on a full disk has no pid file yet. */
    public Optional<ProcessHandle> runningServer() throws IOException {
        Optional<String> user = ProcessHandle.current().info().user();
        return PidFiles.process(pidFile())
                .filter(this::isServer)
                .or(() -> ProcessHandle.allProcesses()
                        .filter(process -> process.info().user().equals(user) && isServer(process))
                        .findFirst());
    }

    public boolean isServer(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains(usersOption() + " ");
    }

    /** The one option that names the data directory wherever the working files are. */
    private String usersOption() {
        return "-Dorg.eatf.users=" + new Logins(settings).directory();
    }
}
