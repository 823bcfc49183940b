package org.eatf.ear.operations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.management.Notification;
import javax.management.openmbean.CompositeData;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.junit.jupiter.api.Test;

/** One story on a server of its own, since its alarms stay raised for minutes. */
class AlarmsAndLogIT {
    private static final Caller CALLER = Caller.withImei("35209900505200");
    private static final String CELL = "0010100a50520001";
    private static final String POSITION = "47.37689 8.54169";

    private final List<Notification> notifications = new CopyOnWriteArrayList<>();
    private Site site;

    @Test
    void troubleRaisesAlarmsAndTheLogNamesNoCaller() throws Exception {
        try (OwnServer server = OwnServer.withSeparateDatabase("alarms");
                Receivers receivers = new Receivers(server.site())) {
            Command run = server.start();
            site = server.site();
            try (Console console = new Console(site, Login.READ_ONLY);
                    DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
                console.server()
                        .addNotificationListener(
                                Console.name("Alarms"), (sent, handback) -> notifications.add(sent), null, null);
                await().atMost(Duration.ofMinutes(1)).until(() -> (Long) console.get("Audit", "StoredRecords") > 0);

                whileAllIsWellNothingIsLogged(console, peer);
                aDatabaseOutageIsAnAlarmThatLeavesTheNodeReady(server);
                callsThatReachNobodyAreAlarms(console, peer);
            }

            assertThat(site.log())
                    .contains("alarm.1001", "alarm.2001", "alarm.2002")
                    .containsPattern("call \\p{XDigit}{8}-")
                    .doesNotContain(CALLER.imei(), "505200", CALLER.number(), CELL, "47.376", "8.541");
            theOperationsCentreHasHeardOfItAll(receivers);

            server.stop();
            await().until(() -> receivers.syslog().stream().anyMatch(line -> line.contains("has stopped")));
            assertThat(site.log().lines()).allMatch(line -> line.matches("\\{\"timestamp\":.*}"));
            assertThat(run.err().lines()).anyMatch(line -> line.matches("\\{.*\"org.eatf.alarm.1001\".*}"));
        }
    }

    private void theOperationsCentreHasHeardOfItAll(Receivers receivers) throws Exception {
        String callId = site.query("SELECT call_id FROM report.calls WHERE transfers = 1 ORDER BY started_at")
                .get(0)
                .get("call_id")
                .toString();
        assertThat(receivers.hep())
                .as("the warm-up's calls")
                .noneMatch(packet -> packet.contains("imei:00101000"))
                .as("both ends of a call")
                .anySatisfy(
                        packet -> assertThat(packet).contains(callId, "INVITE urn:service:sos", "Max-Forwards: 1\r"))
                .anySatisfy(packet -> assertThat(packet).contains(callId, "INVITE tel:+15555550199"));
        await().untilAsserted(() -> {
            assertThat(receivers.snmp()).anyMatch(trap -> trap.contains("Next hop unreachable"));
            assertThat(receivers.syslog())
                    .anyMatch(line -> line.matches("<28>1 \\S+ test-node eatf .*\\{.*\"org.eatf.alarm.2001\".*}"))
                    .noneMatch(line -> line.contains("505200"));
        });
        assertThat(site.metric("eatf_monitoring_sent_total{protocol=\"hep\"}")).isPositive();
    }

    private void whileAllIsWellNothingIsLogged(Console console, DatagramSocket peer) throws Exception {
        // A busy machine can raise an alarm of its own at the start.
        await().atMost(Duration.ofMinutes(1))
                .until(() -> console.get("Alarms", "ActiveCount").equals(0)
                        && site.log().split("Raised: ").length == site.log().split("Cleared: ").length);
        notifications.clear();
        String before = site.log();
        assertThat(before.lines()).allMatch(line -> line.contains("\"loggerName\":\"org.eatf"));

        playCall();
        send(peer, "not SIP, from " + CALLER.number());
        send(peer, invite(peer, "").replace("CSeq: 1", "CSeq: " + CALLER.imei() + "x"));

        await().until(() ->
                console.count("Sip", "Counters", "malformed") + console.count("Sip", "Counters", "not_sip") == 2);
        await().atMost(Duration.ofSeconds(30)).until(() -> (Long) console.get("Audit", "BacklogRecords") == 0);
        assertThat(site.log()).isEqualTo(before);
        assertThat(console.get("Alarms", "ActiveCount")).isEqualTo(0);
    }

    private void aDatabaseOutageIsAnAlarmThatLeavesTheNodeReady(OwnServer server) throws Exception {
        server.postgres().stop();
        playCall();

        assertThat(expect("eatf.alarm.raised", 1001).get("action")).asString().startsWith("Restore the database");
        assertThat(site.get("/health/ready")).satisfies(ready -> {
            assertThat(ready.statusCode()).isEqualTo(200);
            assertThat(ready.body()).contains("alarm 1001");
        });
        assertThat(site.get("/metrics").body()).containsPattern("eatf_alarm_active\\{.*number=\"1001\".*} 1");

        assertThat(site.eatf("status").out()).contains("1001", "Database unreachable");

        server.postgres().start();
        expect("eatf.alarm.cleared", 1001);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(
                                site.query("SELECT kind FROM report.events WHERE detail LIKE '1001 %' ORDER BY at"))
                        .extracting(row -> row.get("kind"))
                        .endsWith("alarm_raised", "alarm_cleared"));
    }

    private void callsThatReachNobodyAreAlarms(Console console, DatagramSocket peer) throws Exception {
        send(peer, invite(peer, ""));
        expect("eatf.alarm.raised", 2002);

        // Bound but not listening, so the port is this test's own and refuses connections.
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String hop = "127.0.0.1:" + closed.getLocalPort();
            send(peer, invite(peer, "Route: <sip:" + hop + ";transport=tcp;lr>\n"));
            assertThat(expect("eatf.alarm.raised", 2001).get("detail"))
                    .asString()
                    .contains(hop);
        }
        assertThat((CompositeData[]) console.get("Alarms", "Active"))
                .extracting(alarm -> alarm.get("number"))
                .contains(2001, 2002)
                .doesNotContain(1001);
        await().until(() -> site.log().contains("alarm.2001"));
    }

    private CompositeData expect(String type, int number) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> notifications.stream()
                                .filter(sent -> sent.getType().equals(type))
                                .map(sent -> (CompositeData) sent.getUserData())
                                .filter(alarm -> alarm.get("number").equals(number))
                                .findFirst(),
                        found -> found.isPresent())
                .orElseThrow();
    }

    private void playCall() {
        try (Lab lab = Lab.open(LabSetup.towards(site.sip()).timeout(Duration.ofSeconds(20)))) {
            LabCall call = lab.place(CALLER);
            call.transfer();
            call.hangUp();
        }
    }

    private void send(DatagramSocket peer, String text) throws IOException {
        byte[] bytes = text.replace("\n", "\r\n").getBytes(ISO_8859_1);
        peer.send(new DatagramPacket(bytes, bytes.length, site.sip()));
    }

    private static String invite(DatagramSocket peer, String route) {
        String body = "<pos>" + POSITION + "</pos>";
        return """
                INVITE urn:service:sos SIP/2.0
                Via: SIP/2.0/UDP 127.0.0.1:%1$d;branch=z9hG4bK%2$s
                %3$sMax-Forwards: 70
                From: <tel:%4$s>;tag=1
                To: <urn:service:sos>
                Call-ID: %2$s
                CSeq: 1 INVITE
                Contact: <sip:%4$s@127.0.0.1:%1$d>;+sip.instance="<urn:gsma:imei:35209900-505200-0>"
                P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=%5$s
                Content-Type: application/pidf+xml
                Content-Length: %6$d

                %7$s""".formatted(peer.getLocalPort(), UUID.randomUUID(), route, CALLER.number(), CELL, body.length(), body);
    }
}
