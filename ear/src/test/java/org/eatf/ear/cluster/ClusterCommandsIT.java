package org.eatf.ear.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.management.JMX;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import org.awaitility.core.ThrowingRunnable;
import org.eatf.cli.server.Ports;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnTwoNodes;
import org.eatf.ear.harness.Site;
import org.eatf.ear.harness.TwoNodes;
import org.eatf.ejb.management.SettingsMXBean;
import org.eatf.ejb.management.internal.ClusterMXBean;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.internal.users.UserTable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** All is asked of the node one, and is about the node two. */
@OnTwoNodes
class ClusterCommandsIT {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String PROBES = "eatf.probe-interval";

    private static final Login NEWCOMER = new Login("newcomer", "a long enough password");

    private Site one;
    private Site two;
    private JMXConnector jmx;
    private ClusterMXBean cluster;

    @BeforeEach
    void connect(TwoNodes nodes) throws Exception {
        one = nodes.one().site();
        two = nodes.two().site();
        jmx = one.jmx(Login.OPERATOR);
        cluster = JMX.newMXBeanProxy(
                jmx.getMBeanServerConnection(), new ObjectName("eatf:type=Cluster"), ClusterMXBean.class);
        awaitStateOfTwo("serving");
    }

    @AfterEach
    void disconnect() throws Exception {
        jmx.close();
    }

    @Test
    void aCallOfTheOtherNodeIsFoundShownAndReleased() throws Exception {
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            LabCall call = lab.place(Caller.numbered(170_001));
            lab.place(Caller.numbered(170_002));
            String id = cluster.find("555 517 0001").calls().get(0).callId();

            assertThat(one.eatf("calls", "--format=csv", "--imei=00101000170001", "--since=1h")
                            .success())
                    .startsWith("call_id,node,imei,")
                    .contains(id + ",two,00101000170001,+15555170001,urn:service:sos,on source leg,")
                    .hasLineCount(2);
            eventually(() -> assertThat(
                            cluster.filter("icid=" + call.icid(), 10).calls())
                    .extracting(ClusterMXBean.LiveCall::callId)
                    .containsExactly(id));
            assertThat(cluster.list(1).matching()).isEqualTo(2);
            assertThat(one.eatf("calls", "show", id.substring(0, 8)).success())
                    .containsPattern("Node +two")
                    .contains(call.dialled().callId(), call.offered().callId());

            Command.Result readOnly = remotely(Login.READ_ONLY, "calls", "release", id, "--reason=no");
            assertThat(readOnly.status()).isOne();
            assertThat(readOnly.err()).isEqualTo("eatf: this user is read-only, and nothing has changed\n");
            assertThat(remotely(Login.OPERATOR, "calls", "release", id, "--reason=a stuck call")
                            .success())
                    .isEqualTo("Released " + id + "\n");
            call.psap().expect("BYE");
            call.ue().expect("BYE");

            assertThatThrownBy(() -> cluster.release(id, "again")).hasMessageContaining("No live call has the id");
            String recorded = "select actor, node, detail from report.events"
                    + " where call_id = cast(? as uuid) and kind = 'operator_call_released'";
            eventually(() -> assertThat(one.query(recorded, id))
                    .containsExactly(Map.of("actor", "olga", "node", "two", "detail", "a stuck call")));
        }
    }

    @Test
    void theOtherNodeIsDrainedAndCanBeStoppedOnceNoCallRings() throws Exception {
        try (Lab lab = Lab.open(LabSetup.towards(two.sip()))) {
            LabCall ringing = lab.call(Caller.numbered(170_003));
            ringing.dial();
            ringing.ring();

            Command drain = one.begin("", "drain", "--node=two", "--wait");
            eventually(() -> assertThat(drain.err()).contains("waiting for live calls: 1"));
            assertThat(two.get("/health/ready").statusCode()).isEqualTo(503);
            assertThat(one.eatf("status").success())
                    .startsWith("Health         ready, serving\n")
                    .containsPattern("one \\(this\\) +serving +0 ")
                    .containsPattern("two +draining +1 ");
            assertThat(drain.process().isAlive()).isTrue();
            ringing.answer();

            assertThat(drain.result().success()).isEqualTo("two takes no new calls\ntwo can be stopped\n");
            assertThatThrownBy(() -> cluster.drain("three")).hasMessageContaining("the nodes are one, two");
        } finally {
            assertThat(one.eatf("resume", "--node=two").success()).isEqualTo("two takes new calls\n");
        }
        assertThat(two.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void aSettingReachesEveryNodeAndOneThatDiffersRaisesAnAlarm() throws Exception {
        Command.Result refused = one.eatf("config", "set", PROBES, "12");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .startsWith("eatf: eatf.probe-interval is \"12\"")
                .contains("expected");

        assertThat(one.eatf("config", "set", PROBES, "20m").success()).isEqualTo(PROBES + " is 20m on one, two\n");
        assertThat(two.settings().display(Catalogue.PROBE_INTERVAL)).isEqualTo("20m");

        JMX.newMXBeanProxy(jmx.getMBeanServerConnection(), new ObjectName("eatf:type=Settings"), SettingsMXBean.class)
                .setProbeInterval("21m");
        eventually(() -> assertThat(two.get("/health/ready").body()).contains(PROBES + " differs on one"));
        assertThat(two.settings().display(Catalogue.PROBE_INTERVAL)).isEqualTo("20m");

        assertThat(cluster.reset(PROBES).changed()).containsExactly("one", "two");
        eventually(() -> assertThat(two.get("/health/ready").body()).doesNotContain("alarm 4003"));
    }

    @Test
    void aNodeThatWasAwayIsSaidToBeAndCatchesUpWithSettingsAndUsers(TwoNodes nodes) throws Exception {
        signal("STOP", nodes);
        try {
            awaitStateOfTwo("missing");
            assertThat(one.eatf("status", "--format=json").success().replaceAll("\\s", ""))
                    .containsPattern("\"name\":\"two\",[^{]*\"state\":\"missing\",[^{]*\"live_calls\":null");
            assertThat(cluster.list(1).remarks()).singleElement().asString().startsWith("Node two is not in");
            assertThatThrownBy(() -> cluster.drain("two")).hasMessageContaining("not in the cluster");
            assertThat(cluster.change(PROBES, "22m").pending()).containsExactly("two");
            assertThat(one.begin(NEWCOMER.password() + "\n", "user", "add", NEWCOMER.name())
                            .result()
                            .err())
                    .isEqualTo("eatf: not yet on two, which is missing\n");
        } finally {
            signal("CONT", nodes);
        }

        eventually(() ->
                assertThat(two.settings().display(Catalogue.PROBE_INTERVAL)).isEqualTo("22m"));
        eventually(() -> assertThat(new UserTable(two.settings()).accounts()).containsKey(NEWCOMER.name()));
        two.jmx(NEWCOMER).close();
        awaitStateOfTwo("serving");
        cluster.reset(PROBES);
        eventually(() ->
                assertThat(two.settings().display(Catalogue.PROBE_INTERVAL)).isEqualTo("30m"));
    }

    private Command.Result remotely(Login login, String... arguments) {
        String server = "--server=" + Addresses.format(Ports.management(one.settings()));
        String[] line = Stream.concat(Stream.of(arguments), Stream.of(server, "--user=" + login.name()))
                .toArray(String[]::new);
        return two.begin(login.password() + "\n", line).result();
    }

    private void awaitStateOfTwo(String state) {
        eventually(() -> assertThat(cluster.getNodes())
                .extracting(node -> node.name() + " " + node.state())
                .containsExactly("one serving", "two " + state));
    }

    private void signal(String name, TwoNodes nodes) throws Exception {
        List<String> kill =
                List.of("sh", "-c", "kill -" + name + " " + nodes.two().jvm().pid());
        new Command(kill, two.dataDir(), Map.of(), "").result().success();
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(TIMEOUT).untilAsserted(check);
    }
}
