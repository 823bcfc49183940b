package org.eatf.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.remote.JMXConnector;
import javax.security.sasl.SaslException;
import org.eatf.cli.server.Ports;
import org.eatf.cli.user.Logins;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Each test has a user of its own, whose records are then all its own. */
@OnSharedServer
class WhoLookedIT {
    private static final String EVENTS =
            "select kind || ': ' || detail as line from report.events where actor = ? order by seq";
    private static final String NEWEST = "{'type':'read','mbean':'eatf:type=Calls','attribute':'Newest'}";
    private static final String[] TEXT = {String.class.getName()};

    private final Site site = SharedServer.site();
    private final Browser browser = new Browser(site);

    @AfterAll
    static void theTrailIsWhole() {
        assertThat(SharedServer.site().eatf("audit", "verify").success()).contains("The trail is whole");
    }

    @Test
    void eachLookUpOverRemoteJmxIsRecordedButIsNoPartOfTheCall() throws Exception {
        Login user = newUser("jmx-looker");
        ObjectName calls = new ObjectName("eatf:type=Calls");
        Caller caller = Caller.numbered(515_001);
        String id;
        try (Lab lab = Lab.open(LabSetup.towards(site.sip()));
                JMXConnector jmx = site.jmx(user)) {
            LabCall call = lab.place(caller);
            MBeanServerConnection server = jmx.getMBeanServerConnection();
            Object found = server.invoke(calls, "findByImei", new Object[] {caller.imei()}, TEXT);
            id = (String) ((CompositeData[]) found)[0].get("callId");
            server.getAttribute(calls, "LiveCalls");
            server.invoke(calls, "findByCaller", new Object[] {caller.number()}, TEXT);
            server.invoke(calls, "show", new Object[] {id}, TEXT);
            server.invoke(calls, "list", new Object[] {7}, new String[] {"int"});
            server.getAttributes(calls, new String[] {"Newest"});
            call.hangUp();
        }

        expect(
                user,
                List.of(
                        "login: at the management port",
                        "lookup: live calls of the IMEI " + caller.imei(),
                        "lookup: live calls of the caller " + caller.number(),
                        "lookup: live call " + id,
                        "lookup: the 7 newest live calls",
                        "lookup: the 20 newest live calls"));
        assertThat(site.query("select kind from report.events where actor = ? and call_id is not null", user.name()))
                .isEmpty();
    }

    @Test
    void aConsoleThatPollsLogsInOnceAndIsRecordedWithinABound() throws Exception {
        Login user = newUser("console-looker");
        browser.logIn(user);
        for (int i = 0; i < 30; i++) {
            assertThat(browser.send(NEWEST)).contains("\"status\":200");
        }
        browser.send("{'type':'exec','mbean':'eatf:type=Calls','operation':'findByCaller','arguments':['+1515']}");

        List<String> expected = new ArrayList<>(List.of("login: at the console"));
        expected.addAll(Collections.nCopies(10, "lookup: the 20 newest live calls"));
        expected.add("lookup: live calls of the caller +1515");
        expect(user, expected);
    }

    @Test
    void wrongPasswordsAtEitherPortAreRecordedWithTheLockOutThatTheyEarn() throws Exception {
        Login user = newUser("forgetful");
        Login wrong = new Login(user.name(), "not the password");
        assertThatThrownBy(() -> site.jmx(wrong)).isInstanceOf(SaslException.class);
        for (int i = 0; i < 24; i++) {
            browser.logIn(wrong);
        }
        assertThatThrownBy(() -> site.jmx(user)).isInstanceOf(SaslException.class);

        List<String> expected = new ArrayList<>(List.of("login_failed: at the management port"));
        expected.addAll(Collections.nCopies(8, "login_failed: at the console"));
        expected.add("login_failed: at the console, and is locked out");
        expected.add("login_locked_out: too many failed logins");
        expected.addAll(Collections.nCopies(9, "login_failed: at the console, and is locked out"));
        expected.add("login_failed: at the management port, and is locked out");
        expect(user, expected);
    }

    @Test
    void wildFlysManagementApiIsALoginToo() throws Exception {
        Login user = newUser("api-user");

        assertThat(askManagementApi(new Login(user.name(), "not the password"))).isEqualTo(401);
        assertThat(askManagementApi(user)).isEqualTo(200);

        expect(user, List.of("login_failed: at the management port", "login: at the management port"));
    }

    @Test
    void theServerStoresTheRecordThatAnAuditorsCommandCouldNot() {
        Map<String, String> database = site.database().environment();
        Map<String, String> environment = Map.of(
                "EATF_DATA_DIR", site.dataDir().toString(),
                "EATF_DB_URL", database.get("EATF_DB_URL"),
                "EATF_DB_USER", database.get("EATF_DB_AUDITOR_USER"),
                "EATF_DB_PASSWORD", database.get("EATF_DB_AUDITOR_PASSWORD"));

        Command.Result report = Command.eatf(site.dataDir(), environment, "", "report", "calls", "--caller=+1515002")
                .result();

        assertThat(report.status()).isZero();
        assertThat(report.err()).contains("is not recorded in the audit trail yet", "permission denied");
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(site.query(
                                "select actor from report.events where detail = 'report calls --caller=+1515002'"))
                        .singleElement()
                        .asString()
                        .contains("database user eatf_auditor"));
    }

    @Test
    void aNameThatNoUserHasIsWrittenNowhere() throws Exception {
        String password = "typed-in-the-wrong-field";
        browser.logIn(new Login(password + "\0\u001b[2J\n", "olga"));
        assertThatThrownBy(() -> site.jmx(new Login(password, "olga"))).isInstanceOf(SaslException.class);

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(site.query(
                                "select detail from report.events where kind = 'login_failed' and actor is null"))
                        .extracting(row -> row.get("detail"))
                        .contains(
                                "at the console, under a name that no user has",
                                "at the management port, under a name that no user has"));
        assertThat(site.query("select * from report.events where call_id is null")
                        .toString())
                .doesNotContain(password);
        assertThat(site.log()).doesNotContain(password);
    }

    /** This client would repeat a wrong password, so it gets that once. */
    private int askManagementApi(Login login) throws IOException {
        URI uri = URI.create("http://" + Addresses.format(Ports.management(site.settings()))
                + "/management?operation=attribute&name=server-state");
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
        Queue<PasswordAuthentication> once = new ArrayDeque<>(List.of(
                new PasswordAuthentication(login.name(), login.password().toCharArray())));
        connection.setAuthenticator(new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return once.poll();
            }
        });
        try {
            return connection.getResponseCode();
        } finally {
            connection.disconnect();
        }
    }

    private Login newUser(String name) throws IOException {
        Login user = new Login(name, UUID.randomUUID().toString());
        site.addUser(user, Logins.READ_ONLY);
        return user;
    }

    private void expect(Login user, List<String> events) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(eventsOf(user)).isEqualTo(events));
    }

    private List<Object> eventsOf(Login user) throws SQLException {
        return site.query(EVENTS, user.name()).stream()
                .map(row -> row.get("line"))
                .toList();
    }
}
