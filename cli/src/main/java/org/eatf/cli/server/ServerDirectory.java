package org.eatf.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.cli.process.PidFiles;
import org.eatf.cli.user.Logins;
import org.eatf.settings.Catalogue;
import org.eatf.settings.FileTrees;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Settings;

/** WildFly's part of the data directory, and the JVM options that keep it there. */
public final class ServerDirectory {
    private final Settings settings;

    public ServerDirectory(Settings settings) {
        this.settings = settings;
    }

    /** Made anew at each start, so an upgrade needs no migration and a rebuild does not touch a running server. */
    public void prepare(Installation installation) throws IOException {
        FileTrees.delete(base());
        Path configuration = PrivateFiles.directory(base().resolve("configuration"));
        for (String name : List.of("standalone.xml", "logging.properties")) {
            Files.write(configuration.resolve(name), Files.readAllBytes(installation.file(name)));
        }
        Files.copy(installation.ear(), base().resolve("eatf.ear"));
        PrivateFiles.directory(base().resolve("tmp"));
        PrivateFiles.directory(logs());
        new Logins(settings).createIfMissing();
        PrivateFiles.write(
                operatorsOptions(),
                settings.find(Catalogue.JAVA_OPTIONS).stream()
                        .flatMap(options -> Stream.of(options.split("\\s+", -1)))
                        .map(option -> '"' + option.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n")
                        .collect(Collectors.joining()));
    }

    /** Holds eatf.java-options, which may name a key store's password and so stay off the command line. */
    Path operatorsOptions() {
        return base().resolve("java.options");
    }

    public List<String> jvmOptions() {
        String bind = settings.get(Catalogue.MANAGEMENT_BIND).getHostAddress();
        return List.of(
                baseOption(),
                "-Djboss.server.log.dir=" + logs(),
                "-Djava.io.tmpdir=" + base().resolve("tmp"),
                "-XX:ErrorFile=" + logs().resolve("jvm-crash-%p.log"),
                "-Dlogging.configuration="
                        + base().resolve("configuration/logging.properties").toUri(),
                "-Dorg.eatf.users=" + new Logins(settings).directory(),
                "-Djboss.socket.binding.port-offset=" + settings.get(Catalogue.PORT_OFFSET),
                "-Djboss.bind.address=" + bind,
                "-Djboss.bind.address.management=" + bind,
                // Given both names, WildFly does not ask DNS for them.
                "-Djboss.qualified.host.name=" + settings.node(),
                "-Djboss.node.name=" + settings.node());
    }

    public Path base() {
        return settings.dataDir().resolve("wildfly");
    }

    public Path log() {
        return logs().resolve("server.log");
    }

    public Path pidFile() {
        return settings.dataDir().resolve("server.pid");
    }

    /** The server's JVM, if it runs. */
    public Optional<ProcessHandle> runningServer() throws IOException {
        return PidFiles.process(pidFile()).filter(this::isServer);
    }

    public boolean isServer(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains(baseOption() + " ");
    }

    private String baseOption() {
        return "-Djboss.server.base.dir=" + base();
    }

    private Path logs() {
        return settings.dataDir().resolve("log");
    }
}
