package org.eatf.cli.internal.remote;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.login.Pem;
import org.eatf.cli.internal.login.ServerKeys;
import org.eatf.cli.server.Ports;
import org.eatf.cli.server.ServerDirectory;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Owner;

/** The server of this data directory, as it was started: the settings may have been edited since. */
public final class LocalServer {
    private static final Pattern BASE = Pattern.compile(" -Djboss.server.base.dir=(.+?) -Djboss.server.log.dir=");

    private final Settings settings;
    private final ServerDirectory directory;
    private final Path workingFolder;

    public LocalServer(Settings settings) {
        this.settings = settings;
        directory = new ServerDirectory(settings);
        workingFolder = Files.isDirectory(directory.base())
                ? directory.base()
                : elsewhere().orElse(directory.base());
    }

    /** The certificates that it may show, which are none if it has no TLS. */
    public List<X509Certificate> certificates() throws IOException {
        Path file = workingFolder.resolve(ServerKeys.SHOWN);
        if (!Files.isDirectory(workingFolder)) {
            // Someone who is not the owner may still ask for the health.
            file = settings.find(Catalogue.MANAGEMENT_TLS_CERTIFICATE).orElse(file);
        }
        return Files.isReadable(file) ? Pem.certificates(file) : List.of();
    }

    ServerAddress address() {
        InetSocketAddress port = Ports.management(settings);
        String both = Addresses.format(port);
        return new ServerAddress(
                both.substring(0, both.lastIndexOf(':')), port.getPort(), ServerAddress.Tls.AS_THE_SERVER_HAS_IT);
    }

    String secret() throws IOException {
        try {
            return Files.readString(workingFolder.resolve(Owner.SECRET_FILE));
        } catch (AccessDeniedException e) {
            throw new CommandFailure("only the owner of " + settings.dataDir() + " needs no login: give --user", e);
        } catch (NoSuchFileException e) {
            throw new CommandFailure(
                    "the server on %s was not started by this version's eatf run on %s: set EATF_DATA_DIR, or give --user"
                            .formatted(address(), settings.dataDir()),
                    e);
        }
    }

    void requireAnswer(Duration limit) throws IOException {
        try {
            new Probe(address(), limit).speaksHttp();
        } catch (CommandFailure e) {
            if (!(e.getCause() instanceof ConnectException)) {
                throw e;
            }
            throw new CommandFailure(
                    directory
                            .runningServer()
                            .map(server ->
                                    "the server is process %d, but does not listen on %s: it is starting, or has another eatf.port-offset"
                                            .formatted(server.pid(), address()))
                            .orElse("no server answers on " + address() + ": eatf run starts one"),
                    e);
        }
    }

    /** On a full disk the folder is a temporary one, which only the server's command line names. */
    private Optional<Path> elsewhere() {
        return ProcessHandle.allProcesses()
                .filter(process -> directory.isServer(process) && isOwners(process))
                .findFirst()
                .flatMap(LocalServer::workingFolderOf);
    }

    private boolean isOwners(ProcessHandle process) {
        Optional<String> user = process.info().user();
        try {
            return user.equals(ProcessHandle.current().info().user())
                    || user.equals(
                            Optional.of(Files.getOwner(settings.dataDir()).getName()));
        } catch (IOException noDataDirectory) {
            return false;
        }
    }

    private static Optional<Path> workingFolderOf(ProcessHandle server) {
        Matcher option = BASE.matcher(server.info().commandLine().orElse(""));
        if (!option.find()) {
            return Optional.empty();
        }
        // A service may have a /tmp of its own.
        Path asItSeesIt = Path.of("/proc/" + server.pid() + "/root" + option.group(1));
        return Optional.of(Files.isDirectory(asItSeesIt) ? asItSeesIt : Path.of(option.group(1)));
    }
}
