package org.eatf.ear.logins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.Site;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** What the tests of logins share. */
final class Clients {
    /** An operator whom release 0.1.0 added. */
    static final Login RELEASED = new Login("olga", "throw-away-operator");

    @CommandLine.Command
    private static final class AnyCommand {
        @Mixin
        ServerOptions server = new ServerOptions();
    }

    private Clients() {}

    /** Leaves the site with only the users that the release wrote. */
    static void useReleasedUsers(Site site) throws IOException {
        Path users = site.dataDir().resolve("users");
        Files.delete(users.resolve("users.properties"));
        for (String file : List.of("mgmt-users.properties", "mgmt-groups.properties")) {
            Files.copy(
                    Command.CHECKOUT.resolve("cli/src/test/resources/release-0.1.0/users/" + file),
                    users.resolve(file));
        }
    }

    /** As a command does, but without the start of a JVM. */
    static JMXConnector connect(Site site, Login login, String... options) throws IOException {
        Path password = Files.writeString(site.dataDir().resolve(login.name() + ".password"), login.password());
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of("--user=" + login.name(), "--password-file=" + password, "--server-timeout=60"));
        return CommandLine.populateCommand(new AnyCommand(), all.toArray(String[]::new))
                .server
                .connect();
    }

    static Object nodeName(JMXConnector jmx) throws IOException, JMException {
        return jmx.getMBeanServerConnection().getAttribute(new ObjectName("eatf:type=Node"), "Name");
    }

    /** Waits until the trail has exactly these records of logins under that name. */
    static void expectLogins(Site site, String actor, String... kinds) {
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(site.query(
                                "select kind from report.events where actor = ? and kind like 'login%' order by seq",
                                actor))
                        .extracting(row -> row.get("kind"))
                        .containsExactly((Object[]) kinds));
    }
}
