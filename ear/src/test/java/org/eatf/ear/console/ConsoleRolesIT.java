package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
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
    private final HttpClient browser = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .build();

    @Test
    void withoutALoginThereIsOnlyTheLoginPage() throws Exception {
        assertThat(send(COUNT)).contains("j_password").doesNotContain(DONE);

        logIn(new Login(Login.OPERATOR.name(), "not the password"));
        assertThat(send(COUNT)).contains("j_password").doesNotContain(DONE);
    }

    @Test
    void aReadOnlyUserLooksButChangesNothing() throws Exception {
        logIn(Login.READ_ONLY);

        assertThat(send(COUNT)).contains(DONE);
        assertThat(send("{'type':'exec','mbean':'eatf:type=Calls','operation':'list','arguments':[5]}"))
                .contains(DONE);
        assertThat(send(DRAIN)).contains(REFUSED);
        assertThat(send("{'type':'write','mbean':'eatf:type=Settings','attribute':'SourceReleaseDelay','value':'9s'}"))
                .contains(REFUSED);
        assertThat(site.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void anOperatorsChangeIsInTheTrailUnderTheirName() throws Exception {
        Login login = new Login("console-operator", Login.OPERATOR.password());
        site.begin(login.password(), "user", "add", login.name()).result().success();
        logIn(login);

        try {
            assertThat(send(DRAIN)).contains(DONE);
            Command.Result status = site.eatf("status");
            assertThat(status.out()).contains("not ready, draining");
            assertThat(status.status()).isEqualTo(1);
        } finally {
            assertThat(send(RESUME)).contains(DONE);
        }

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(site.query("select kind from report.events where actor = ?", login.name()))
                                .hasSize(2));
    }

    @Test
    void evenAnOperatorCannotSteerTheJvm() throws Exception {
        logIn(Login.OPERATOR);

        assertThat(send("{'type':'exec','mbean':'java.lang:type=Memory','operation':'gc'}"))
                .contains(REFUSED);
    }

    @Test
    void anotherPageCannotUseTheSession() throws Exception {
        logIn(Login.OPERATOR);

        assertThat(post("hawtio/jolokia", COUNT.replace('\'', '"'), "Sec-Fetch-Site", "same-site")
                        .statusCode())
                .isEqualTo(403);
    }

    private void logIn(Login login) throws IOException, InterruptedException {
        browser.send(HttpRequest.newBuilder(site.console().resolve("hawtio/")).build(), BodyHandlers.discarding());
        post(
                "hawtio/j_security_check",
                "j_username=" + login.name() + "&j_password=" + login.password().replace(' ', '+'),
                "Content-Type",
                "application/x-www-form-urlencoded");
    }

    private String send(String request) throws IOException, InterruptedException {
        return post("hawtio/jolokia", request.replace('\'', '"'), "Content-Type", "application/json")
                .body();
    }

    private HttpResponse<String> post(String path, String body, String... headers)
            throws IOException, InterruptedException {
        return browser.send(
                HttpRequest.newBuilder(site.console().resolve(path))
                        .headers(headers)
                        .POST(BodyPublishers.ofString(body))
                        .build(),
                BodyHandlers.ofString());
    }
}
