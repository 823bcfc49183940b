package org.eatf.ear.logins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eatf.ear.logins.Clients.RELEASED;
import static org.eatf.ear.logins.Clients.expectLogins;
import static org.eatf.ear.logins.Clients.nodeName;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXServiceURL;
import org.eatf.cli.internal.Actor;
import org.eatf.cli.server.Ports;
import org.eatf.cli.user.Logins;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.JConsole;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.SelfSigned;
import org.eatf.ear.harness.Site;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One server with TLS, a directory and the release's users. The last test takes the directory and the certificate away. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TlsAndLdapIT {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final Login LOCAL = new Login("lena", "a local password");

    private static OwnServer server;
    private static Site site;
    private static Command run;
    private static SelfSigned certificate;
    private static SelfSigned renewed;
    private static Slapd slapd;
    private static HttpClient https;
    private static String management;

    @BeforeAll
    static void start() throws Exception {
        server = OwnServer.named("tls-and-ldap");
        site = server.site();
        certificate = SelfSigned.create(site.dataDir().resolve("first"));
        // slapd's GnuTLS cannot read the JDK's EC keys.
        renewed = SelfSigned.create(site.dataDir().resolve("renewed"), "RSA");
        slapd = new Slapd(site.dataDir().resolve("slapd"), renewed);
        slapd.serve(site);
        site.set("eatf.management.tls.certificate", certificate.certificate().toString());
        site.set("eatf.management.tls.key", certificate.key().toString());
        Clients.useReleasedUsers(site);
        site.addUser(LOCAL, Logins.OPERATOR);
        management = Addresses.format(Ports.management(site.settings()));
        https = HttpClient.newBuilder()
                .sslContext(certificate.trustedByAnonymous())
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        run = server.start();
    }

    @AfterAll
    static void stop() throws IOException {
        if (slapd != null) {
            slapd.close();
        }
        server.close();
    }

    @Test
    void bothPortsSpeakOnlyTls() throws Exception {
        assertThat(run.out()).contains("console at https://");
        assertThat(send(HttpRequest.newBuilder(URI.create("https://" + management + "/metrics")))
                        .body())
                .contains("eatf_");
        assertThatThrownBy(() -> site.get("/health/ready")).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> send(HttpRequest.newBuilder(site.console()))).isInstanceOf(IOException.class);
        HttpResponse<String> login = logInAtConsole(RELEASED);
        assertThat(login.statusCode()).isEqualTo(302);
        assertThat(login.headers().allValues("Set-Cookie"))
                .isNotEmpty()
                .allSatisfy(cookie -> assertThat(cookie).containsIgnoringCase("; secure"));
    }

    @Test
    void jConsoleLogsInEveryKindOfUser() throws Exception {
        Login member = slapd.addUser("dora", Slapd.OPERATORS);
        Login stranger = slapd.addUser("sam");
        Login namesake = slapd.addUser("Lena", Slapd.OPERATORS);

        assertThat(JConsole.tryEach(
                        new JMXServiceURL("service:jmx:remote+https://" + management),
                        certificate.asTrustStore(),
                        RELEASED,
                        LOCAL,
                        member,
                        new Login(member.name(), ""),
                        new Login("dor*", member.password()),
                        stranger,
                        namesake))
                .containsExactly("test-node", "test-node", "test-node", "refused", "refused", "refused", "refused");
    }

    @Test
    void aCommandChecksTheCertificateAndItsName() {
        String trusted = "--ca-certificate=" + certificate.certificate();

        assertThatThrownBy(() -> Clients.connect(site, LOCAL, "--server=" + management))
                .hasMessageContaining("is not trusted");
        assertThatThrownBy(() -> Clients.connect(
                        site, LOCAL, "--server=" + management.replace("127.0.0.1", "localhost"), trusted))
                .hasMessageContainingAll("is not trusted", "localhost found");
        assertThatThrownBy(() -> Clients.connect(site, LOCAL, "--server=http://" + management))
                .hasMessageContaining("expects TLS");
    }

    @Test
    void aGroupGivesItsRoleUntilTheUserIsGone() throws Exception {
        Login operator = slapd.addUser("otto", Slapd.OPERATORS, Slapd.VIEWERS);
        try (JMXConnector changing = connect(operator);
                JMXConnector looking = connect(slapd.addUser("vera", Slapd.VIEWERS))) {
            resume(changing);
            assertThatThrownBy(() -> resume(looking)).hasStackTraceContaining("Unauthorized");
            assertThat(logInAtConsole(operator).statusCode()).isEqualTo(302);

            slapd.remove(operator);

            await().atMost(TIMEOUT)
                    .untilAsserted(
                            () -> assertThatThrownBy(() -> nodeName(changing)).hasStackTraceContaining("Unauthorized"));
            assertThat(nodeName(looking)).isEqualTo("test-node");
        }
        expectLogins(site, operator.name(), "login", "login");
    }

    @Test
    void tenFailuresLockOutAUserOfTheDirectoryInAnySpellingAndOneOfTheRelease() throws Exception {
        Login member = slapd.addUser("max", Slapd.VIEWERS);
        String released = "rita@example.net";
        JMXConnector open = connect(member);
        assertRefused(new Login("Max", "a wrong guess"));
        assertRefused(new Login(released, "a wrong guess"));
        for (int i = 1; i < 10; i++) {
            logInAtConsole(new Login(i % 2 == 0 ? "MAX" : "maX", "a wrong guess"));
            logInAtConsole(new Login(released, "a wrong guess"));
        }
        assertRefused(member);

        List<String> records = new ArrayList<>(Collections.nCopies(10, "login_failed"));
        records.add("login_locked_out");
        expectLogins(site, released, records.toArray(String[]::new));
        records.add(0, "login");
        records.add("login_failed");
        expectLogins(site, member.name(), records.toArray(String[]::new));
        try (open) {
            await().atMost(TIMEOUT)
                    .untilAsserted(
                            () -> assertThatThrownBy(() -> nodeName(open)).hasMessageContaining("Unauthorized"));
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void localUsersAndTheOwnerOutlastTheDirectoryAndTheCertificate() throws Exception {
        Login member = slapd.addUser("nora", Slapd.OPERATORS);
        try (JMXConnector open = connect(member)) {
            slapd.freeze();
            Files.copy(renewed.certificate(), certificate.certificate(), REPLACE_EXISTING);
            try (JMXConnector local = Clients.connect(site, LOCAL, "--server=" + management, trustFirst())) {
                assertThat(nodeName(local)).isEqualTo("test-node");
            }
            assertThatThrownBy(() -> Clients.connect(site, member, "--server=" + management, trustFirst()))
                    .hasMessageContaining("refused the login");
            assertThat(nodeName(open)).isEqualTo("test-node");
        }
        await().atMost(TIMEOUT).until(() -> site.log().contains("The directory of eatf.ldap.url cannot be used"));
        await().atMost(TIMEOUT).until(() -> run.err().contains("keep their certificate"));

        slapd.close();
        Files.copy(renewed.key(), certificate.key(), REPLACE_EXISTING);
        await().atMost(TIMEOUT).until(() -> run.err().contains("have a new certificate"));
        try (JMXConnector local = connect(RELEASED)) {
            assertThat(nodeName(local)).isEqualTo("test-node");
        }
        site.eatf("drain").success();
        await().atMost(TIMEOUT)
                .untilAsserted(
                        () -> assertThat(site.query("select kind from report.events where actor = ?", Actor.account()))
                                .isNotEmpty());
        expectLogins(site, Actor.account());
    }

    /** The launcher's copy, since the test replaces the first file. */
    private static String trustFirst() {
        Path shown = site.dataDir().resolve("wildfly/management.crt");
        return "--ca-certificate=" + shown;
    }

    private static JMXConnector connect(Login login) throws IOException {
        return Clients.connect(site, login, "--server=" + management, "--ca-certificate=" + certificate.certificate());
    }

    private static void assertRefused(Login login) {
        assertThatThrownBy(() -> connect(login)).hasMessageContaining("refused the login");
    }

    private static void resume(JMXConnector jmx) throws Exception {
        jmx.getMBeanServerConnection().invoke(new ObjectName("eatf:type=Node"), "resume", new Object[0], new String[0]);
    }

    private static HttpResponse<String> logInAtConsole(Login login) throws Exception {
        URI form = URI.create(site.console().toString().replace("http:", "https:") + "hawtio/j_security_check");
        return send(HttpRequest.newBuilder(form)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "j_username=" + login.name() + "&j_password=" + URLEncoder.encode(login.password(), UTF_8))));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return https.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
