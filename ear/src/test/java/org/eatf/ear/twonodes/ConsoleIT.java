package org.eatf.ear.twonodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.ear.twonodes.Screen.soon;

import java.util.List;
import java.util.Map;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnTwoNodes;
import org.eatf.ear.harness.Site;
import org.eatf.ear.harness.TwoNodes;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;

/** The console of node one, with calls on node two. Its last test stops a node, and its package's name makes it run last. */
@OnTwoNodes
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    /** A URI cannot hold angle brackets. */
    private static final String ENTITIES = "&lt;b&gt;caller";

    private static final String DELAY = "[id='eatf.source-release-delay']";
    private static final String DELAY_OUTCOME = "[id='eatf.source-release-delay-outcome']";

    private static Screen screen;

    private final TwoNodes nodes;
    private final Site one;
    private final Site two;

    ConsoleIT(TwoNodes nodes) {
        this.nodes = nodes;
        one = nodes.one().site();
        two = nodes.two().site();
    }

    @BeforeAll
    static void startBrowser() {
        screen = new Screen();
    }

    @AfterAll
    static void quitBrowser() {
        if (screen != null) {
            screen.close();
        }
    }

    @Test
    @Order(1)
    void aCallOfTheOtherNodeIsFoundOpenedFollowedAndReleased() throws Exception {
        screen.open(one, "");
        screen.logIn(new Login(Login.OPERATOR.name(), "not the password"));
        screen.expect("[role=alert]", "Wrong user or password.");
        screen.logIn(Login.OPERATOR);
        screen.expect("#nodes [data-key=two]", "serving");
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            LabCall call = lab.place(Caller.withImei("35209900881001"));
            screen.expect("#calls", "+15555881001", "on source leg", "two");
            screen.assertFitsAPhone();

            screen.search("35209900-881001-0");
            screen.press("#calls a");
            screen.expect("#live-call", "on source leg", "on node two");
            screen.press("#ladder summary");
            call.transfer();
            screen.expect("#transfers", "completed");
            screen.expect("#live-call", "on target leg");
            screen.expect("#live-legs", "remote", "target", "sip:msc@");
            assertThat(screen.text("#ladder details:focus-within pre")).startsWith("INVITE urn:service:sos");
            screen.assertFitsAPhone();

            screen.press("[data-action=Release]");
            screen.expect("dialog", "+15555881001", "will be cut off");
            screen.keys(Keys.ESCAPE);
            screen.expectNone("dialog[open]");
            screen.keys(Keys.ENTER);
            screen.keys(MARKUP, Keys.ENTER);
            call.psap().expect("BYE");
            screen.expect("#events", MARKUP, "(by olga)");
            screen.expectNone("#live-call");
            assertThat(screen.count("main img")).isZero();

            String id = screen.text("main header code");
            assertFoundByEachOf(List.of(
                    "(555) 588-1001", "352099008810010", call.dialled().callId(), call.icid(), id.substring(0, 8)));
            assertThat(one.query("select actor from report.events where detail = ?", "recorded call " + id))
                    .containsExactly(Map.of("actor", "olga"));
        }
        screen.search(MARKUP);
        screen.expect("#readings", "SIP Call-ID " + MARKUP);
        screen.expect("#found", "No live or past call matches.");
        assertThat(screen.errors()).isEmpty();
    }

    private static void assertFoundByEachOf(List<String> texts) {
        for (String text : texts) {
            screen.search(text);
            screen.expect("#found", "1 call found.");
            screen.expect("#calls", "+15555881001", "released");
        }
    }

    @Test
    @Order(2)
    void theLastHoursTransfersAreThoseOfTheReports() throws Exception {
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            lab.place(Caller.withImei("35209900881005")).transfer();
            assertThat(lab.call(Caller.withImei("35209900881002")).attemptTransfer())
                    .isEqualTo(480);
            assertThat(lab.call(Caller.any()).attemptTransfer()).isEqualTo(480);
        }
        String figures = "select sum(transfers_completed) as completed,"
                + " sum(transfers_attempted - transfers_completed) as failed from report.kpi where grouped_by = 'node'";

        screen.enter(one, Login.READ_ONLY);

        screen.expect("#hour", "test transfer");
        soon().untilAsserted(() -> {
            Map<String, Object> kpi = one.query(figures).get(0);
            assertThat(screen.text("#hour"))
                    .contains("\n" + kpi.get("completed") + "\ncompleted", "\n" + kpi.get("failed") + "\nfailed")
                    .doesNotContain("\n0\n");
        });
    }

    @Test
    @Order(3)
    void aRefusedSettingShowsItsReasonAndAGoodOneReachesBothNodes() throws Exception {
        screen.enter(one, Login.OPERATOR);
        screen.press("nav [href='#/settings']");

        screen.type(DELAY, "12" + Keys.ENTER);
        screen.expect(DELAY_OUTCOME, "\"12\" is refused: expected a duration");
        assertThat(screen.count(DELAY + "[aria-invalid=true]")).isOne();
        screen.assertFitsAPhone();

        screen.type(DELAY, "12s" + Keys.ENTER);
        screen.expect(DELAY_OUTCOME, "Saved on nodes one and two.");
        screen.press("[aria-label='Reset eatf.source-release-delay']");
        screen.expect(DELAY_OUTCOME, "Reset on nodes one and two.");
        assertThat(screen.run("return document.querySelector(arguments[0]).value", DELAY))
                .isEqualTo("1m");
    }

    @Test
    @Order(4)
    void theOtherNodeIsDrainedOnlyAfterAQuestion() throws Exception {
        screen.enter(one, Login.OPERATOR);

        screen.press("[aria-label='Drain node two']");
        screen.expect("dialog", "New calls are left to node one.");
        assertThat(two.get("/health/ready").statusCode()).isEqualTo(200);
        screen.keys(Keys.TAB);
        screen.keys(Keys.ENTER);
        screen.expect("#verdict", "needs attention", "Node two is draining");
        assertThat(two.get("/health/ready").statusCode()).isEqualTo(503);

        screen.press("[aria-label='Resume node two']");
        screen.press("#confirm-do");
        screen.expect("#verdict", "Calls are taken by nodes one and two.");
    }

    @Test
    @Order(5)
    void aReadOnlyUserIsOfferedNothingAndTheirRequestIsNotReplayedForAnOperator() throws Exception {
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            LabCall call = lab.place(new Caller("35209900881003", ENTITIES, "urn:service:sos"));
            screen.enter(one, Login.READ_ONLY);
            screen.expect("#calls", ENTITIES);
            assertThat(screen.count("main button")).isZero();
            screen.press("nav [href='#/settings']");
            screen.expect("#live-settings", "eatf.source-release-delay");
            assertThat(screen.count("main :is(button, input)")).isZero();
            screen.search("35209900881003");
            screen.press("#calls a");
            screen.expect("#live-call", ENTITIES);
            screen.expect("#facts", ENTITIES);
            assertThat(screen.count("main button")).isZero();
            String id = screen.text("main header code");

            String old = screen.newTab();
            screen.open(one, "");
            screen.press("#account button");
            screen.expect("form", "Password");
            String login = screen.toTab(old);
            screen.expect("#verdict", "Your session has ended");
            assertThat(screen.text("main")).isEmpty();
            // What Execute in hawtio sends.
            assertThat(screen.run("""
                            const body = JSON.stringify(
                                {type: 'exec', mbean: 'eatf:type=Cluster', operation: 'release', arguments: [arguments[0], 'kept']});
                            return fetch('/hawtio/jolokia', {method: 'POST', body}).then(answer => answer.status)""", id)).isEqualTo(401L);

            screen.toTab(login);
            screen.logIn(Login.OPERATOR);
            screen.expect("#calls", "35209900881003");
            assertThat(screen.address()).isEqualTo(one.console().toString());
            screen.closeTabFor(old);
            screen.expect("#user", "olga");
            screen.expect("#live-call", "on source leg");
            call.hangUp();
            screen.expect("#facts", "completed");
        }
    }

    @Test
    @Order(6)
    void withoutTheDatabaseItSaysWhatIsLackingAndLiveCallsAreStillFound() throws Exception {
        screen.enter(one, Login.OPERATOR);
        nodes.postgres().stop();
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            lab.place(Caller.withImei("35209900881004"));
            screen.expect("#hour", "They cannot be counted. The database cannot be read");
            assertThat(screen.text("#hour")).doesNotContain("completed");

            screen.search("+15555881004");
            screen.expect("main", "Past calls were not searched", "1 call found.");
            screen.press("#calls a");
            screen.expect("main", "record cannot be shown", "on source leg", "Release");
        } finally {
            nodes.postgres().start();
        }
        screen.expect("#facts", "+15555881004");
    }

    @Test
    @Order(7)
    void aRefusalAndAStoppedServerAreToldInHawtioTooAndTheOtherNodeMissesIt() throws Exception {
        screen.enter(two, Login.OPERATOR);
        String console = screen.newTab();
        screen.open(two, "");
        screen.press("nav [href='/hawtio/']");
        screen.click("#eatf-folder button");
        screen.click("//*[text()='Settings']");
        screen.click("//td[normalize-space()='SourceReleaseDelay']");
        screen.type("#attribute-form-value", "12");
        screen.click("//button[text()='Save']");
        screen.expect("#eatf-bar", "Not changed", "expected a duration");
        assertThat(screen.text("body")).doesNotContain("Updated attribute");

        nodes.two().stop();

        screen.expect("#eatf-bar", "The server does not answer.");
        screen.closeTabFor(console);
        screen.expect("#verdict", "The console has lost its server, node two", "try the console of node one");
        assertThat(screen.text("body")).doesNotContain("serving");

        screen.enter(one, Login.READ_ONLY);
        screen.expect("#nodes [data-key=two]", "missing");
        screen.expect("#alarms", "Cluster member missing", "Start the node that the alarm names");
        screen.expect("#verdict", "needs attention", "Calls are taken by node one.");
        screen.expect("#live", "on the nodes that answer");
        screen.assertFitsAPhone();
    }
}
