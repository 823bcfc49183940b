package org.eatf.cli.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import javax.management.remote.JMXConnector;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.Actor;
import org.eatf.cli.internal.login.Pem;
import org.eatf.cli.server.Ports;
import org.eatf.settings.Addresses;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Owner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A mixin for the commands that talk to a server: this host's as its owner, or any with a login. */
public final class ServerOptions {
    private static final String TIMEOUT = "10";

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = "--server",
            paramLabel = "ADDRESS",
            converter = ServerAddress.Converter.class,
            description = "A node's management port: HOST, HOST:PORT or https://HOST:PORT. Needs --user."
                    + " Default: this host's server, whose owner needs no login.")
    private @Nullable ServerAddress server;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "Log in as this user. The password is asked for, or read as one line from standard input.")
    private @Nullable String user;

    @Option(names = "--password-file", paramLabel = "FILE", description = "Read the password from its first line.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--ca-certificate",
            paramLabel = "FILE",
            description = "Insist on TLS, and trust the authorities in this PEM file. Default: the JVM's authorities.")
    private @Nullable Path authorities;

    @Option(
            names = "--server-timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for each answer of the server. Default: " + TIMEOUT + ".")
    private int timeout = Integer.parseInt(TIMEOUT);

    private @Nullable String password;

    /** These, or the parent command's if the user has put them before the subcommand. */
    public ServerOptions or(ServerOptions parents) {
        boolean before = parents.server != null
                || parents.user != null
                || parents.passwordFile != null
                || parents.authorities != null;
        if (before && (server != null || user != null || passwordFile != null || authorities != null)) {
            throw wrong("give --server, --user and their options together, before or after the subcommand");
        }
        return before ? parents : this;
    }

    public boolean isRemote() {
        return server != null;
    }

    /** The management port's address, for messages. */
    public String describe() {
        return server == null ? Addresses.format(Ports.management(Settings.load())) : server.toString();
    }

    /**
     * May be called again, and then does not ask for the password again. A request that the server does not answer in
     * time fails with an IOException.
     *
     * @throws CommandFailure naming the cause in one line
     */
    public JMXConnector connect() throws IOException {
        checkUsage();
        Duration limit = Duration.ofSeconds(timeout);
        if (server != null) {
            String given = password();
            Certificate shown =
                    new Probe(server, limit).certificate(authorities == null ? null : Pem.certificates(authorities));
            return new JmxClient(server, shown == null ? List.of() : List.of(shown), limit)
                    .asUser(Objects.requireNonNull(user), given);
        }
        return connectLocally(limit);
    }

    private JMXConnector connectLocally(Duration limit) throws IOException {
        LocalServer local = new LocalServer(Settings.load());
        local.requireAnswer(limit);
        JmxClient client = new JmxClient(local.address(), local.certificates(), limit);
        return user == null
                ? client.asOwner(Owner.PREFIX + Actor.account(), local.secret())
                : client.asUser(user, password());
    }

    private void checkUsage() {
        if (user == null && (server != null || passwordFile != null)) {
            throw wrong((server != null ? "--server" : "--password-file") + " needs --user");
        }
        if (authorities != null && (server == null || server.tls() == ServerAddress.Tls.OFF)) {
            throw wrong("--ca-certificate needs a --server with TLS");
        }
        if (timeout < 1 || timeout > 3600) {
            throw wrong("--server-timeout is " + timeout + ": expected 1 to 3600");
        }
    }

    private String password() throws IOException {
        if (password == null) {
            String line = readPassword();
            if (line == null || line.isEmpty()) {
                throw wrong("no password for " + user + " was given"
                        + (passwordFile == null ? ", at the terminal or on standard input" : " in " + passwordFile));
            }
            password = line;
        }
        return password;
    }

    @SuppressWarnings("SystemConsoleNull")
    private @Nullable String readPassword() throws IOException {
        if (passwordFile != null) {
            try (BufferedReader file =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(passwordFile), UTF_8))) {
                return file.readLine();
            }
        }
        Console console = System.console();
        if (console == null) {
            return Terminal.readSecret(
                    "Password of " + user + ": ", spec.commandLine().getErr());
        }
        char[] typed = console.readPassword("Password of %s: ", user);
        return typed == null ? null : new String(typed);
    }

    private ParameterException wrong(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
