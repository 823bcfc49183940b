package org.eatf.cli.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.cluster.Cluster;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.UserTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "user", description = "Manage the logins of the console and of remote JMX.")
public final class UserCommand {
    private static final int SHORTEST_PASSWORD = 12;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Command(
            name = "add",
            description = {
                "Add a user, or give one a new password and role.",
                "Asks for the password, or reads it as one line from standard input. No restart is needed."
            })
    void add(
            @Parameters(paramLabel = "NAME", description = "What the audit trail will call the user.") String name,
            @Option(names = "--read-only", description = "The user can look, but change nothing.") boolean readOnly)
            throws IOException {
        if (!Account.NAME.matcher(name).matches()) {
            throw wrong("the name is \"" + name
                    + "\": expected up to 63 letters, digits and . _ @ -, and a name other than anonymous");
        }
        Logins logins = new Logins(Settings.load());
        String password = readPassword();
        // Clients disagree on how to encode other characters.
        if (password.length() < SHORTEST_PASSWORD || !password.matches("[ -~]*")) {
            throw wrong("the password must have at least " + SHORTEST_PASSWORD + " characters, all printable ASCII");
        }
        String role = readOnly ? Logins.READ_ONLY : Logins.OPERATOR;
        boolean known = logins.list().containsKey(name);
        logins.put(name, password, role);
        out().printf("%s %s (%s)%n", known ? "Changed" : "Added", name, role).flush();
        warnOfNodesNotReached();
    }

    @Command(name = "remove", description = "Remove a user, and end that user's sessions.")
    void remove(@Parameters(paramLabel = "NAME") String name) throws IOException {
        Logins logins = new Logins(Settings.load());
        if (!logins.list().containsKey(name)) {
            throw new CommandFailure("there is no user " + name);
        }
        logins.remove(name);
        out().printf("Removed %s%n", name).flush();
        warnOfNodesNotReached();
    }

    @Command(name = "list", description = "List the users with their roles, and say who still has an old hash.")
    void list() throws IOException {
        Map<String, Account> accounts = new UserTable(Settings.load()).accounts();
        accounts.forEach((name, account) -> out().printf("%-24s %s%n", name, account.role()));
        out().flush();
        // Apart from the list, which scripts read.
        String old = accounts.entrySet().stream()
                .filter(user -> user.getValue().hasOldHash())
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
        if (!old.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .printf("Still with an old MD5 hash, until eatf user add sets the password again: %s%n", old)
                    .flush();
        }
    }

    /** A change is made in this node's files, and only its server tells the others. */
    private void warnOfNodesNotReached() throws IOException {
        if (Settings.load().find(Catalogue.CLUSTER_LISTEN).isEmpty()) {
            return;
        }
        try (Cluster cluster = Cluster.at(new ServerOptions())) {
            Remarks.print(
                    spec,
                    cluster.nodes().stream()
                            .filter(node -> node.get("health") == null)
                            .map(node -> "not yet on " + node.text("name") + ", which is " + node.text("state"))
                            .toList());
        } catch (CommandFailure e) {
            Remarks.print(spec, List.of("the other nodes learn of this only once this one runs: " + e.getMessage()));
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private String readPassword() throws IOException {
        Console console = System.console();
        if (console == null) {
            return Objects.requireNonNullElse(
                    new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
        }
        String password = ask(console, "Password: ");
        if (!password.equals(ask(console, "Again: "))) {
            throw wrong("the two passwords differ");
        }
        return password;
    }

    private static String ask(Console console, String prompt) {
        char[] answer = console.readPassword(prompt);
        return answer == null ? "" : new String(answer);
    }

    private ParameterException wrong(String message) {
        return new ParameterException(spec.subcommands().get("add"), message);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
