package org.eatf.ear.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.Site;

/** Sends what the login page and hawtio's page send, and keeps the session's cookie. */
final class Browser {
    private final Site site;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .build();

    Browser(Site site) {
        this.site = site;
    }

    void logIn(Login login) throws IOException, InterruptedException {
        client.send(HttpRequest.newBuilder(site.console().resolve("hawtio/")).build(), BodyHandlers.discarding());
        post(
                "hawtio/j_security_check",
                "j_username=" + URLEncoder.encode(login.name(), UTF_8) + "&j_password="
                        + URLEncoder.encode(login.password(), UTF_8),
                "Content-Type",
                "application/x-www-form-urlencoded");
    }

    /** A request to Jolokia, with single quotes for double ones. */
    String send(String request) throws IOException, InterruptedException {
        return post("hawtio/jolokia", request.replace('\'', '"'), "Content-Type", "application/json")
                .body();
    }

    HttpResponse<String> post(String path, String body, String... headers) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(site.console().resolve(path))
                        .headers(headers)
                        .POST(BodyPublishers.ofString(body))
                        .build(),
                BodyHandlers.ofString());
    }
}
