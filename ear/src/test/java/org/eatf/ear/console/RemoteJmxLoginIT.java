package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import javax.management.Attribute;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.security.sasl.SaslException;
import org.eatf.ear.harness.JConsole;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.junit.jupiter.api.Test;

@OnSharedServer
class RemoteJmxLoginIT {
    private final Site site = SharedServer.site();

    @Test
    void evenTheServersOwnAccountNeedsAPassword() {
        assertThatThrownBy(() -> JMXConnectorFactory.connect(site.jmxUrl())).isInstanceOf(SaslException.class);
    }

    @Test
    void aUserCanLogInFromWhenAddedUntilRemovedWithNoRestart() throws Exception {
        Login login = new Login("night.shift@noc", "a long $pass\\word: ok");
        assertThat(site.begin(login.password() + "\n", "user", "add", login.name())
                        .result()
                        .success())
                .isEqualTo("Added night.shift@noc (operator)\n");
        try (JMXConnector jmx = site.jmx(login)) {
            assertThat(jmx.getMBeanServerConnection().getDomains()).contains("java.lang");
        }
        assertThatThrownBy(() -> site.jmx(new Login(login.name(), "not the password")))
                .isInstanceOf(SaslException.class);

        site.eatf("user", "remove", login.name()).success();
        assertThatThrownBy(() -> site.jmx(login)).isInstanceOf(SaslException.class);
    }

    @Test
    void aReadOnlyUserCannotChangeTheJvmEither() throws Exception {
        ObjectName memory = new ObjectName("java.lang:type=Memory");
        try (JMXConnector jmx = site.jmx(Login.READ_ONLY)) {
            MBeanServerConnection server = jmx.getMBeanServerConnection();

            assertThatThrownBy(() -> server.setAttribute(memory, new Attribute("Verbose", true)))
                    .hasStackTraceContaining("Unauthorized");
            assertThatThrownBy(() -> server.invoke(memory, "gc", new Object[0], new String[0]))
                    .hasStackTraceContaining("Unauthorized");
            assertThat(server.getAttribute(memory, "Verbose")).isEqualTo(false);
        }
    }

    @Test
    void theClientJarIsAllThatJConsoleNeeds() throws Exception {
        assertThat(JConsole.tryEach(site.jmxUrl(), List.of(), Login.READ_ONLY)).containsExactly("test-node");
    }

    @Test
    void wildFlysModelWithTheDatabasePasswordIsNotInJmx() throws Exception {
        try (JMXConnector jmx = site.jmx(Login.OPERATOR)) {
            assertThat(jmx.getMBeanServerConnection().getDomains()).doesNotContain("jboss.as", "jboss.as.expr");
        }
    }
}
