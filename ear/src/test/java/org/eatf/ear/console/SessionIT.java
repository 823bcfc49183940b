package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a request can do without a session, as a GET, or from another page. */
@OnSharedServer
class SessionIT {
    private static final String JOLOKIA = "hawtio/jolokia";
    private static final String DRAIN = "{\"type\":\"exec\",\"mbean\":\"eatf:type=Node\",\"operation\":\"drain\"}";
    private static final String VERSION = "{\"type\":\"version\"}";

    private final Site site = SharedServer.site();
    private final Browser browser = new Browser(site);

    @Test
    void aRequestWithoutASessionGets401AndIsNotKeptForTheLogin() throws Exception {
        assertThat(browser.get(JOLOKIA + "/exec/eatf:type=Node/drain").statusCode())
                .isEqualTo(401);
        HttpResponse<String> refused = browser.post(JOLOKIA, DRAIN, "Content-Type", "application/json");
        assertThat(refused.statusCode()).isEqualTo(401);
        // A new cookie would take the place of one that another tab has just logged in with.
        assertThat(refused.headers().allValues("Set-Cookie")).isEmpty();

        HttpResponse<String> login = browser.logIn(Login.OPERATOR);

        assertThat(login.headers().firstValue("Location"))
                .hasValue(site.console().toString());
        assertThat(login.headers().firstValue("Set-Cookie").orElseThrow()).contains("HttpOnly", "SameSite=Strict");
        assertThat(browser.get(JOLOKIA).body()).contains("\"agent\"");
        assertThat(site.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "app/main.js", "hawtio/", "hawtio/jmx/attributes"})
    void aPageWithoutASessionLeadsToTheLogin(String path) throws Exception {
        assertThat(browser.get(path).headers().firstValue("Location")).hasValue("/login/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/exec/eatf:type=Node/drain",
                "?p=/exec/eatf:type=Node/drain",
                "/write/eatf:type=Settings/SourceReleaseDelay/9s"
            })
    void aGetChangesNothing(String request) throws Exception {
        browser.logIn(Login.OPERATOR);

        assertThat(browser.get(JOLOKIA + request).body()).contains("\"status\":403", "must be sent as a POST");
        assertThat(browser.get(JOLOKIA + "/read/eatf:type=Settings/SourceReleaseDelay")
                        .body())
                .contains("\"value\":\"1s\"");
        assertThat(browser.get(JOLOKIA + "/exec/eatf:type=Calls/list/1").body()).contains("\"status\":200");
        assertThat(site.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void onlyAPostLogsOut() throws Exception {
        browser.logIn(Login.READ_ONLY);

        assertThat(browser.get("hawtio/auth/logout").body()).contains("Log out");
        assertThat(browser.get("hawtio/user").body()).isEqualTo("\"rita\"");

        browser.post("logout", "", "Origin", ownOrigin());
        assertThat(browser.get("hawtio/user").statusCode()).isEqualTo(401);
    }

    @ParameterizedTest
    @CsvSource({"Sec-Fetch-Site, same-site", "Origin, http://127.0.0.1:1", "Origin, null"})
    void anotherPageCannotUseEndOrBeginASession(String header, String value) throws Exception {
        browser.logIn(Login.OPERATOR);

        assertThat(browser.post(JOLOKIA, VERSION, header, value).statusCode()).isEqualTo(403);
        assertThat(browser.get(JOLOKIA, header, value).statusCode()).isEqualTo(403);
        assertThat(browser.post("logout", "", header, value).statusCode()).isEqualTo(403);
        assertThat(browser.logIn(Login.READ_ONLY, header, value).statusCode()).isEqualTo(403);

        assertThat(browser.get("hawtio/user").body()).isEqualTo("\"olga\"");
        assertThat(browser.post(JOLOKIA, VERSION, "Origin", ownOrigin()).statusCode())
                .isEqualTo(200);
    }

    @Test
    void anImageOfAnotherPageLooksNothingUp() throws Exception {
        browser.logIn(Login.OPERATOR);

        assertThat(browser.get(JOLOKIA, "Accept-Language", "en").statusCode()).isEqualTo(403);
        assertThat(browser.get(JOLOKIA, "Accept-Language", "en", "Referer", ownOrigin() + "1/")
                        .statusCode())
                .isEqualTo(403);
        assertThat(browser.get(JOLOKIA, "Accept-Language", "en", "Referer", ownOrigin() + "/hawtio/")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void noPageMayLoadFromElsewhere() throws Exception {
        browser.logIn(Login.READ_ONLY);

        assertThat(policyOf("")).startsWith("default-src 'none'").doesNotContain("unsafe", "http", "*");
        assertThat(policyOf("hawtio/")).startsWith("default-src 'self'").doesNotContain("http", "*");
    }

    private String policyOf(String path) throws Exception {
        return browser.get(path).headers().firstValue("Content-Security-Policy").orElseThrow();
    }

    private String ownOrigin() {
        return "http://" + site.console().getAuthority();
    }
}
