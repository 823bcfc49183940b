package org.eatf.ear.logins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import org.eatf.cli.user.Logins;
import org.eatf.ear.harness.JConsole;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.Site;
import org.eatf.settings.Catalogue;

/** The logins at a port that is open to a network and has no TLS. To save a start, it is checked on another test's server. */
public final class WithoutTls {
    private static final Login SLOW = new Login("slow", "under the slow hash");

    private WithoutTls() {}

    /** The port stays on loopback, but with this option the launcher cannot know that. */
    public static void prepare(Site site) throws IOException {
        site.set("eatf.java-options", site.settings().get(Catalogue.JAVA_OPTIONS) + " -Djboss.bind.address=127.0.0.1");
        Clients.useReleasedUsers(site);
        new Logins(site.settings()).put(SLOW.name(), SLOW.password(), Logins.READ_ONLY);
    }

    public static void checkThatBothHashesLogInAndNoPasswordIsAskedFor(Site site) throws Exception {
        Login mistyped = new Login(Clients.RELEASED.name(), "mistyped");
        assertThat(JConsole.tryEach(site.jmxUrl(), List.of(), SLOW, mistyped, Clients.RELEASED))
                .containsExactly("test-node", "refused", "test-node");
        try (JMXConnector jmx = Clients.connect(site, SLOW, "--server=" + site.jmxUrl())) {
            assertThat(Clients.nodeName(jmx)).isEqualTo("test-node");
        }
        assertThatThrownBy(() -> JMXConnectorFactory.connect(site.jmxUrl(), Map.of()))
                .hasMessageContaining("(SCRAM-SHA-512, DIGEST-MD5)");
        assertThat(site.get("/management").headers().allValues("WWW-Authenticate"))
                .singleElement()
                .asString()
                .startsWith("Digest");

        Clients.expectLogins(site, SLOW.name(), "login", "login");
        Clients.expectLogins(site, mistyped.name(), "login_failed", "login");
    }
}
