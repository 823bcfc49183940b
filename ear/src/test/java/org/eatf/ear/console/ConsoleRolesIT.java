package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.junit.jupiter.api.Test;

/** The requests that hawtio's page sends, sent as each kind of user. */
@OnSharedServer
class ConsoleRolesIT {
    private static final String DONE = "\"status\":200";
    private static final String REFUSED = "\"status\":403";
    private static final String COUNT = "{'type':'read','mbean':'eatf:type=Calls','attribute':'LiveCalls'}";
    private static final String DRAIN = "{'type':'exec','mbean':'eatf:type=Node','operation':'drain()'}";
    private static final String RESUME = "{'type':'exec','mbean':'eatf:type=Node','operation':'resume'}";

    private final Site site = SharedServer.site();
    private final Browser browser = new Browser(site);

    @Test
    void aWrongPasswordOpensNoSession() throws Exception {
        browser.logIn(new Login(Login.OPERATOR.name(), "not the password"));
        assertThat(browser.send(COUNT)).contains("\"status\":401");
    }

    @Test
    void aReadOnlyUserLooksButChangesNothing() throws Exception {
        browser.logIn(Login.READ_ONLY);

        assertThat(browser.send(COUNT)).contains(DONE);
        assertThat(browser.send("{'type':'exec','mbean':'eatf:type=Calls','operation':'list','arguments':[5]}"))
                .contains(DONE);
        assertThat(browser.send(DRAIN)).contains(REFUSED);
        assertThat(browser.send(
                        "{'type':'write','mbean':'eatf:type=Settings','attribute':'SourceReleaseDelay','value':'9s'}"))
                .contains(REFUSED);
        assertThat(site.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void anOperatorsChangeIsInTheTrailUnderTheirName() throws Exception {
        Login login = new Login("console-operator", Login.OPERATOR.password());
        site.begin(login.password(), "user", "add", login.name()).result().success();
        browser.logIn(login);

        try {
            assertThat(browser.send(DRAIN)).contains(DONE);
            Command.Result status = site.eatf("status");
            assertThat(status.out()).contains("not ready, draining");
            assertThat(status.status()).isEqualTo(1);
        } finally {
            assertThat(browser.send(RESUME)).contains(DONE);
        }

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(site.query(
                                "select kind from report.events where actor = ? and kind like 'operator%'",
                                login.name()))
                        .hasSize(2));
    }

    @Test
    void evenAnOperatorCannotSteerTheJvm() throws Exception {
        browser.logIn(Login.OPERATOR);

        assertThat(browser.send("{'type':'exec','mbean':'java.lang:type=Memory','operation':'gc'}"))
                .contains(REFUSED);
    }
}
