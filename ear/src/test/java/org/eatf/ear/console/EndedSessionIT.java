package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import org.eatf.cli.user.Logins;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnSharedServer
class EndedSessionIT {
    private static final String READ = "{'type':'read','mbean':'eatf:type=Node','attribute':'Name'}";

    private final Site site = SharedServer.site();
    private final Browser browser = new Browser(site);

    @ParameterizedTest
    @ValueSource(strings = {"removed", "added-again", "new-password", "new-role"})
    void aChangeToAUserEndsThatUsersSessionsAndNoOthers(String change) throws Exception {
        Login user = new Login(change, "the first password");
        site.addUser(user, Logins.OPERATOR);
        Browser other = new Browser(site);
        other.logIn(Login.READ_ONLY);
        browser.logIn(user);
        ObjectName node = new ObjectName("eatf:type=Node");
        try (JMXConnector jmx = site.jmx(user)) {
            MBeanServerConnection server = jmx.getMBeanServerConnection();
            assertThat(server.getAttribute(node, "Name")).isEqualTo("test-node");
            assertThat(browser.send(READ)).contains("test-node");

            make(change, user);

            assertThatThrownBy(() -> server.getAttribute(node, "Name")).hasStackTraceContaining("Unauthorized");
        }
        assertThat(browser.send(READ)).contains("\"status\":401").isEqualTo(new Browser(site).send(READ));
        assertThat(other.send(READ)).contains("test-node");
    }

    @Test
    void aPageOfAnEndedSessionLeadsToTheLoginWhichThenWorks() throws Exception {
        Login user = new Login("returning", "the first password");
        site.addUser(user, Logins.READ_ONLY);
        browser.logIn(user);
        site.addUser(user, Logins.OPERATOR);

        assertThat(browser.get("").headers().firstValue("Location")).hasValue("/login/");
        browser.logIn(user);
        assertThat(browser.send(READ)).contains("test-node");

        site.addUser(user, Logins.READ_ONLY);
        // From a login page that was open already.
        browser.logIn(user);
        assertThat(browser.send(READ)).contains("test-node");
    }

    private void make(String change, Login user) throws Exception {
        Logins logins = new Logins(site.settings());
        switch (change) {
            case "removed" -> logins.remove(user.name());
            case "added-again" -> {
                logins.remove(user.name());
                site.addUser(user, Logins.OPERATOR);
            }
            case "new-password" -> site.addUser(new Login(user.name(), "the second password"), Logins.OPERATOR);
            default -> site.addUser(user, Logins.READ_ONLY);
        }
    }
}
