package org.eatf.ear.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Sdp;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.OnTwoNodes;
import org.eatf.ear.harness.Site;
import org.eatf.ear.harness.TwoNodes;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.lab.media.Formats;
import org.eatf.lab.media.Reoffer;
import org.junit.jupiter.api.Test;

/** A known mix of calls through two real nodes, whose figures are worked out in the comments. */
@OnTwoNodes
class KnownMixIT {
    private static final String BACKLOG = "eatf_audit_backlog_records";
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String COUNTS =
            "calls answered abandoned refused dropped transfers_attempted transfers_completed returns rescued";

    private int devices;
    private Instant start;

    @Test
    void theFiguresAreThoseWorkedOutBeforehand(TwoNodes nodes) throws Exception {
        Site site = nodes.one().site();
        Site second = nodes.two().site();
        // The trail may have other tests' calls, and the view knows no period shorter than a month.
        await().atMost(TIMEOUT).until(() -> site.metric(BACKLOG) + second.metric(BACKLOG) == 0);
        List<Long> before = sumsOfTheView(site);
        start = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        try (Lab lab = Lab.open(LabSetup.towards(site.sip()))) {
            // Six calls, all answered, one dropped; five handovers, four completed, one return and one rescue.
            playAnswered(lab);
            // Two calls, one refused and one abandoned; one handover that fails; two tests.
            playOthers(lab);
        }
        operate(site, "drain");
        try {
            // Three calls, all answered, in six rows of report.calls.
            for (int call = 0; call < 3; call++) {
                dialThrough(site.sip(), second.sip(), "drained-" + call);
            }
        } finally {
            operate(site, "resume");
        }
        String ended = "select from report.calls where ended_at is not null and started_at >= cast(? as timestamptz)";
        await().atMost(TIMEOUT).until(() -> site.query(ended, start.toString()).size() == 16);

        assertThat(figures(site, COUNTS, "kpi")).containsExactly("11 9 1 1 1 6 4 1 1");
        assertThat(figures(site, "node " + COUNTS, "kpi", "--group-by=node"))
                .containsExactly("one 8 6 1 1 1 6 4 1 1", "two 3 3 0 0 0 0 0 0 0");
        assertThat(figures(site, "calls answered transfers_attempted", "kpi", "--tests"))
                .containsExactly("13 11 7");
        assertThat(figures(
                        site,
                        "calls answered transfer_requests transfers transfers_failed tests_left_out",
                        "summary",
                        "--by=month"))
                .containsExactly("11 9 7 4 2 2");
        assertThat(sumsOfTheView(site))
                .containsExactly(before.get(0) + 11, before.get(1) + 9, before.get(2) + 6, before.get(3) + 4);
        await().atMost(TIMEOUT)
                .untilAsserted(
                        () -> assertThat(second.eatf("audit", "verify").out()).contains("The trail is whole"));
    }

    private static List<Long> sumsOfTheView(Site site) throws SQLException {
        String sums = "select sum(calls) as a, sum(answered) as b, sum(transfers_attempted) as c,"
                + " sum(transfers_completed) as d from report.kpi where grouped_by = 'msc'";
        return site.query(sums).get(0).values().stream()
                .map(sum -> sum == null ? 0 : ((Number) sum).longValue())
                .toList();
    }

    private static void operate(Site site, String operation) throws IOException, JMException {
        try (JMXConnector jmx = site.jmx(Login.OPERATOR)) {
            jmx.getMBeanServerConnection().invoke(new ObjectName("eatf:type=Node"), operation, null, null);
        }
    }

    private void playAnswered(Lab lab) {
        LabCall plain = lab.place(device());
        plain.transfer();
        plain.hangUp();

        LabCall mended = lab.place(device());
        List<Format> clashing = List.of(new Format(Formats.DTMF.number(), "AMR/8000", Formats.MSC_MODES));
        SipMessage refused = mended.requestTransfer(clashing);
        Sdp mappings = Sdp.of(mended.msc().expect(488, refused));
        SipMessage again = mended.requestTransfer(Reoffer.after488(mappings, clashing));
        mended.completeTransfer(again, mended.psap().expect("INVITE"));
        mended.hangUp();

        LabCall returned = lab.place(device());
        returned.transfer();
        returned.msc()
                .expect(200, returned.msc().send(returned.msc().request("BYE").plus("Reason", "Q.850;cause=31")));
        SipMessage back = returned.ue()
                .send(returned.ue()
                        .media()
                        .offer(Formats.UE)
                        .into(returned.ue().request("INVITE").plus("Reason", "SIP;cause=487")));
        returned.psap().accept(returned.psap().expect("INVITE"));
        returned.ue().ack(returned.ue().expect(200, back));
        returned.psap().expect("ACK");
        returned.hangUp();

        LabCall kept = lab.place(device());
        SipMessage invite = kept.requestTransfer(Formats.MSC);
        kept.psap().send(kept.psap().response(kept.psap().expect("INVITE"), 603));
        assertThat(kept.msc().nextResponse(invite, TIMEOUT).status()).isGreaterThan(400);
        kept.close();

        LabCall rescued = loseBearer(lab.place(device()));
        rescued.transfer();
        rescued.hangUp();

        loseBearer(lab.place(device())).psap().expect("BYE", TIMEOUT);
    }

    private void playOthers(Lab lab) {
        LabCall busy = lab.call(device());
        busy.dial();
        busy.psap().send(busy.psap().response(busy.offered(), 486));
        busy.ue().expect(486, busy.dialled());

        LabCall abandoned = lab.call(device());
        abandoned.dial();
        abandoned.ring();
        abandoned.close();

        assertThat(lab.call(device()).attemptTransfer()).isEqualTo(480);

        LabCall ofTheLab = lab.place(Caller.any());
        ofTheLab.transfer();
        ofTheLab.hangUp();
        lab.place(device().dialling("urn:service:test.sos")).hangUp();
    }

    private static LabCall loseBearer(LabCall call) {
        call.ue().expect(200, call.ue().send(call.ue().request("BYE").plus("Reason", "SIP;cause=503")));
        return call;
    }

    private Caller device() {
        return Caller.withImei(Long.toString(35_000_000_000_000L + ++devices));
    }

    /** As an E-CSCF, which takes an INVITE that one node refuses to the next. The same socket is the PSAP. */
    private static void dialThrough(InetSocketAddress draining, InetSocketAddress serving, String callId)
            throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.setSoTimeout((int) TIMEOUT.toMillis());
            String own = "127.0.0.1:" + socket.getLocalPort();
            SipMessage invite = request("INVITE", 1, own, callId)
                    .plus("To", "<urn:service:sos>")
                    .plus("Route", "<sip:" + own + ";lr>");
            send(socket, invite, draining);
            receive(socket, message -> message.status() == 503);
            send(socket, invite.with("Via", invite.text("via") + "-again"), serving);
            SipMessage offered = receive(socket, message -> message.isRequest() && message.is("INVITE"));
            send(socket, offered.response(200, "psap").plus("Contact", "<sip:" + own + ">"), serving);
            String to = receive(socket, SipMessage::isSuccess).text("to");
            send(socket, request("ACK", 1, own, callId).plus("To", to), serving);
            send(socket, request("BYE", 2, own, callId).plus("To", to), serving);
            send(
                    socket,
                    receive(socket, message -> message.isRequest() && message.is("BYE"))
                            .response(200, ""),
                    serving);
        }
    }

    private static SipMessage request(String method, int cseq, String own, String callId) {
        return SipMessage.request(method, "urn:service:sos")
                .plus("Via", "SIP/2.0/UDP " + own + ";branch=z9hG4bK" + callId + method)
                .plus("Max-Forwards", "70")
                .plus("From", "<sip:caller@ims.example>;tag=" + callId)
                .plus("Call-ID", callId)
                .plus("CSeq", cseq + " " + method)
                .plus("Contact", "<sip:" + own + ">");
    }

    private static void send(DatagramSocket socket, SipMessage message, InetSocketAddress to) throws IOException {
        byte[] bytes = message.toString().getBytes(ISO_8859_1);
        socket.send(new DatagramPacket(bytes, bytes.length, to));
    }

    private static SipMessage receive(DatagramSocket socket, Predicate<SipMessage> wanted) throws IOException {
        for (int left = 100; left > 0; left--) {
            DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
            socket.receive(packet);
            SipMessage message = SipMessage.read(new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
            if (wanted.test(message)) {
                return message;
            }
        }
        throw new AssertionError("the expected message did not come");
    }

    /** The named columns of each row. The calls last seconds, so a zone in which it is about noon keeps them in one period. */
    private List<String> figures(Site site, String columns, String... report) {
        String zone = "--zone="
                + ZoneOffset.ofHours(12 - OffsetTime.now(ZoneOffset.UTC).getHour());
        String since = "--since=" + start;
        String[] arguments = Stream.of(Stream.of("report"), Stream.of(report), Stream.of("--format=csv", zone, since))
                .flatMap(part -> part)
                .toArray(String[]::new);
        List<List<String>> rows = site.eatf(arguments)
                .success()
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return rows.stream()
                .skip(1)
                .map(row -> String.join(
                        " ",
                        Stream.of(columns.split(" "))
                                .map(name -> row.get(rows.get(0).indexOf(name)))
                                .toList()))
                .toList();
    }
}
