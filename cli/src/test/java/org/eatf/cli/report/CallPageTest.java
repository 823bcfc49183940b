package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.StringWriter;
import java.sql.Connection;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.text.CallText;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.json.Json;

/** What the report of a call decodes from its messages, and the requests that it takes for the call's. */
class CallPageTest {
    private static final UUID ECALL = UUID.fromString("eeee0000-0000-4000-8000-000000000001");
    private static final UUID DROPPED = UUID.fromString("ffff0000-0000-4000-8000-000000000002");
    private static final Instant START = Instant.parse("2024-05-06T10:00:00Z");
    private static final String IMSI = "sip:001010123456789@ims.mnc001.mcc001.3gppnetwork.org";
    private static final String PIDF = "application/pidf+xml";
    private static final String MSD = "application/EmergencyCallData.eCall.MSD";
    private static final String ODD_NAME = "<img src=x>\u202e";

    /** An automatic eCall of a diesel car with three occupants, at 48.125, 11.5 and heading east. */
    private static final String VEHICLE =
            "0324101a03b04000210620a30e4125168a4416638aa1e8a5395d08277b6c02d8020080200030";

    private static Reports reports;

    @BeforeAll
    static void record() throws Exception {
        List<Entry> entries = new ArrayList<>(ecall().entries());
        Origin subscriber = new Origin(null, "35209900176148", IMSI, "urn:service:sos", null, null, Location.UNKNOWN);
        CallRecords dropped = new CallRecords(DROPPED, START, subscriber);
        send(dropped, "source", "INVITE", 1, "P-Asserted-Identity: <" + IMSI + ">, <tel:+4915550100123>");
        dropped.started().after(2000).answered("sip:psap@example.net").after(20_000);
        dropped.decided("bearer_loss_wait", "no access leg is left; the remote leg is kept for 8000 ms");
        entries.addAll(dropped.after(8000)
                .ended("released", "eatf", "the source leg was lost, and no transfer followed")
                .entries());
        entries.addAll(unmatched(-1, null, "+4915550100123", "too early"));
        entries.addAll(unmatched(23, null, "+4915550100123", "the request names no device"));
        entries.addAll(unmatched(24, null, "+4315550100123", "another country"));
        entries.addAll(unmatched(25, null, "015550100123", "national form"));
        entries.addAll(unmatched(26, null, null, "no number"));
        entries.addAll(unmatched(27, "01234567890123", "+4915550100123", "two calls with active speech match"));
        entries.addAll(unmatched(45, "35209900176148", null, "just after"));
        entries.addAll(unmatched(46, null, "+4915550100123", "too late"));
        entries.addAll(new CallRecords(
                        UUID.fromString("dddd0000-0000-4000-8000-000000000003"), START.minusSeconds(600), subscriber)
                .started()
                .answered("sip:psap@example.net")
                .transferRequested("cs-2")
                .transferEnded(500, "failed", "the PSAP refused the MSC's media")
                .ended("released", "eatf", "the source leg was lost, and no transfer followed")
                .entries());
        reports = new Reports(entries);
    }

    @AfterAll
    static void close() throws IOException {
        reports.close();
    }

    @Test
    void jsonHasWhatTheMessagesSayOnceEach() throws IOException {
        Map<String, Object> call = json(ECALL);

        assertThat((String) call.get("summary"))
                .startsWith("The automatic eCall was answered after 1.0 s, was transferred");
        assertThat(list(call, "legs"))
                .extracting("leg", "sip_call_id", "peer")
                .containsExactly(
                        tuple("source", "source@192.0.2.20", "192.0.2.20:5060"),
                        tuple("remote", "remote@192.0.2.20", "192.0.2.20:5060"),
                        tuple("target", "target@192.0.2.20", "192.0.2.30:5060"));
        assertThat(list(call, "identities"))
                .extracting("kind", "value")
                .containsExactly(tuple("imsi", "001010123456789"), tuple("number", "+4915550100999"));
        assertThat(list(call, "locations"))
                .extracting("leg", "origin", "shape")
                .containsExactly(
                        tuple("source", "cell", null),
                        tuple("source", "pidf", "arc_band"),
                        tuple("source", "pidf", "civic"),
                        tuple("source", "msd", "point"),
                        tuple("source", "cell", null),
                        tuple("source", "pidf", "circle"),
                        tuple("target", "cell", null));
        assertThat(list(call, "ecalls"))
                .extracting("vin", "automatic", "occupants", "latitude", "propulsion")
                .containsExactly(tuple("WZZ0123456789ABHJ", true, 3L, 48.125, List.of("diesel")));
        assertThat(list(call, "undecodable")).hasSize(1);
        assertThat(list(call, "probable_transfer_requests")).isEmpty();
    }

    @Test
    void theTextHasThePositionsTheVehicleAndTheAddressAsAPersonWritesIt() throws IOException {
        assertThat(reports.text("call", "eeee").replaceAll(" +", " "))
                .startsWith("The automatic eCall")
                .containsSubsequence(
                        "Other IDs IMSI 001010123456789\n",
                        "Address <img src=x>\\u{202e}, Talweg 8, 80331 München, Germany\n",
                        "passenger car (M1) WZZ0123456789ABHJ diesel 3 90° automatic",
                        "10:00:00.000Z source MSD 48.125, 11.5\n",
                        "10:00:11.000Z source circle 48.126, 11.501, within 12 m\n",
                        "it is cut short")
                .doesNotContain("A3=", ODD_NAME);
    }

    @Test
    void thePageHasThemTooAndACallersTextStaysText() throws IOException {
        assertThat(reports.text("call", "eeee", "--format=html"))
                .containsSubsequence(
                        "id=\"summary\"",
                        "The automatic eCall",
                        "WZZ0123456789ABHJ",
                        "&lt;img src=x&gt;\\u{202e}, Talweg 8, 80331 München",
                        "target@192.0.2.20",
                        "id=\"ladder\"")
                .doesNotContain("<img", "A3=");
    }

    @Test
    void anArcBandsOriginInTheRecordIsNotShownAsThePosition() throws IOException {
        assertThat(reports.text("call", "eeee")).containsPattern("Position +48\\.13\\d+, 11\\.5\\d*, within 79\\d");
    }

    @Test
    void unmatchedRequestsWithItsNumberOrImeiAtItsTimeAreProbablyItsOwn() throws IOException {
        Map<String, Object> call = json(DROPPED);

        assertThat(list(call, "transfer_requests")).isEmpty();
        assertThat(list(call, "probable_transfer_requests"))
                .extracting("reason")
                .containsExactly("480: the request names no device", "480: national form", "480: just after");
        assertThat((String) call.get("summary")).contains("an MSC's request, probably for it, matched no call");
        for (String format : List.of("--format=table", "--format=html")) {
            assertThat(reports.text("call", "ffff", format))
                    .containsSubsequence("matched no call, but are probably this call", "names no device")
                    .doesNotContain("Transfers: none", "None.");
        }
    }

    @Test
    void aRecordedReasonThatDeniesATransferIsKeptAndMarked() throws IOException {
        assertThat(reports.text("call", "dddd"))
                .containsSubsequence(
                        "was not transferred (the PSAP refused the MSC's media)",
                        "no transfer followed (as recorded; see the requests under Transfers)");
        assertThat(reports.text("call", "ffff"))
                .contains("no transfer followed")
                .doesNotContain("as recorded");
    }

    @Test
    void aCallsOwnRecordsAloneDoNotShowThatNoTransferWasRequested() throws Exception {
        StringWriter text = new StringWriter();
        try (Connection auditor = reports.asAuditor()) {
            CallRecord call = CallRecord.read(auditor, DROPPED);
            CallText.print(
                    new CallRecord(call.facts(), call.transfers(), call.events(), call.messages()),
                    ZoneOffset.UTC,
                    text);
        }

        assertThat(text.toString())
                .contains(
                        "source@192.0.2.20",
                        "Transfers: no request was matched to it, and a bundle has no unmatched ones");
    }

    /** Its record has the arc band's origin as the position, as release 0.1.0 stored it. */
    private static CallRecords ecall() {
        Location misread = new Location("<cid:a>", 48.1, 11.5, null, null);
        Origin origin = new Origin(
                null,
                "49015420323751",
                "+4915550100999",
                "urn:service:sos.ecall.automatic",
                "0010100010000001",
                null,
                misread);
        CallRecords call = new CallRecords(ECALL, START, origin);
        String place = pidf("""
                <ArcBand><pos>48.1 11.5</pos><innerRadius>3000</innerRadius><outerRadius>4000</outerRadius>
                <startAngle>350</startAngle><openingAngle>20</openingAngle></ArcBand>
                <civicAddress><country>DE</country><A3>München</A3><RD>Talweg</RD><HNO>8</HNO><PC>80331</PC>
                <NAM><![CDATA[%s]]></NAM></civicAddress>""".formatted(ODD_NAME));
        String headers = "P-Asserted-Identity: <" + IMSI + ">, <tel:+4915550100999>\r\n" + cell(1);
        String msd = new String(HexFormat.of().parseHex(VEHICLE), ISO_8859_1);
        send(call, "source", "INVITE", 1, headers, PIDF, place, MSD, msd);
        send(call.started(), "remote", "INVITE", 1, headers, PIDF, place, MSD, msd);
        send(call.after(500), "source", "INVITE", 1, headers, PIDF, place, MSD, msd);
        call.after(500).answered("sip:psap@example.net");
        send(call.after(5000), "source", "INFO", 2, cell(1), MSD, msd.substring(0, 20));
        String circle = pidf("<Circle><pos>48.126 11.501</pos><radius>12</radius></Circle>");
        send(call.after(5000), "source", "UPDATE", 3, cell(2), PIDF, circle);
        send(call.after(5000), "target", "INVITE", 1, "P-Access-Network-Info: 3GPP-GERAN;cgi-3gpp=0010100020003");
        call.transferRequested("cs-1").after(40).transferEnded(200, "completed", "the call is on the target leg");
        return call.after(60_000).ended("completed", "psap", "BYE from the PSAP");
    }

    private static String cell(int number) {
        return "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=001010001000000" + number;
    }

    private static String pidf(String locations) {
        return new String(("<presence><device>" + locations + "</device></presence>").getBytes(UTF_8), ISO_8859_1);
    }

    /** Each part is a media type and its content. */
    private static void send(
            CallRecords call, String leg, String method, int sequence, String headers, String... parts) {
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < parts.length; i += 2) {
            body.append("--part\r\nContent-Type: " + parts[i] + "\r\n\r\n" + parts[i + 1] + "\r\n");
        }
        body.append("--part--\r\n");
        String firstLine = method + " urn:service:sos SIP/2.0";
        String text = String.join(
                "\r\n",
                firstLine,
                "Via: SIP/2.0/UDP 192.0.2.20;branch=z9hG4bK-" + leg + sequence,
                "From: <sip:anonymous@anonymous.invalid>;tag=1",
                "To: <urn:service:sos>" + (sequence == 1 ? "" : ";tag=2"),
                "Call-ID: " + leg + "@192.0.2.20",
                "CSeq: " + sequence + " " + method,
                headers,
                "Content-Type: multipart/mixed;boundary=part",
                "Content-Length: " + body.length(),
                "",
                body);
        call.message(leg, leg.equals("remote") ? "out" : "in", firstLine, text.getBytes(ISO_8859_1));
    }

    private static List<Entry> unmatched(int second, String imei, String caller, String reason) {
        Origin origin = new Origin(null, imei, caller, "tel:+15555550199", null, null, Location.UNKNOWN);
        return new CallRecords(null, START.plusSeconds(second), origin)
                .transferRequested(null)
                .transferEnded(480, "refused", reason)
                .entries();
    }

    private static Map<String, Object> json(UUID call) throws IOException {
        return new Json().toType(reports.text("call", call.toString(), "--format=json"), Json.MAP_TYPE);
    }

    private static List<?> list(Map<String, Object> call, String name) {
        return (List<?>) call.get(name);
    }
}
