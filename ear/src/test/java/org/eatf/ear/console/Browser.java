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
import java.util.stream.Stream;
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

    /** To the address that scripts for release 0.1.0 use. */
    HttpResponse<String> logIn(Login login, String... headers) throws IOException, InterruptedException {
        return post(
                "hawtio/j_security_check",
                "j_username=" + URLEncoder.encode(login.name(), UTF_8) + "&j_password="
                        + URLEncoder.encode(login.password(), UTF_8),
                Stream.concat(Stream.of("Content-Type", "application/x-www-form-urlencoded"), Stream.of(headers))
                        .toArray(String[]::new));
    }

    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(site.console().resolve(path));
        return client.send((headers.length == 0 ? request : request.headers(headers)).build(), BodyHandlers.ofString());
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
