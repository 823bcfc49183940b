package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;

/** What the tests' database holds: a morning on 4 March 2024 with one call of each kind, and a busy day in April. */
final class SampleTrail {
    static final UUID TRANSFERRED = UUID.fromString("aaaa1111-0000-4000-8000-000000000001");
    static final UUID REJECTED = UUID.fromString("aaaa2222-0000-4000-8000-000000000002");
    static final UUID LOST_TRANSFER = UUID.fromString("bbbb0000-0000-4000-8000-000000000003");
    static final UUID ODD = UUID.fromString("cccc0000-0000-4000-8000-000000000004");
    static final UUID UNENDED = UUID.fromString("dddd0000-0000-4000-8000-000000000005");
    static final String MORNING = "--until=2024-03-04";
    static final String BUSY_DAY = "2024-04-10";
    static final int BUSY_CALLS = 1200;

    /** Means something to a spreadsheet, a browser, a terminal, SQL and a template. */
    static final String ODD_TEXT = "=1+1\"'--</pre></title><script>document.title='ran'</script><img src=x>${7*7}"
            + "\033[2J\177\233" + Character.toString(0x202e) + "Zoë";

    static final String ODD_TEXT_SHOWN =
            ODD_TEXT.substring(0, ODD_TEXT.indexOf('\033')) + "\\x1b[2J\\x7f\\x9b\\u{202e}Zoë";
    static final byte[] ODD_BYTES =
            "INVITE sip:x SIP/2.0\r\nSubject: </pre><img src=x>\033[2J\r\n\r\n\0caf\351".getBytes(ISO_8859_1);

    private static final String PSAP = "sip:psap@example.net";

    private SampleTrail() {}

    static List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        entries.add(Event.period(null, at("09:00"), Event.SERVICE_STARTED, "started"));
        entries.addAll(transferred().entries());
        entries.addAll(new CallRecords(REJECTED, at("10:20"), origin("49015420323751", "tel:+43-1-555-0102", "ps-2"))
                .started()
                .after(300)
                .ended("rejected", "psap", "486 Busy Here")
                .entries());
        entries.addAll(new CallRecords(null, at("10:30"), origin("01234567890123", "+15555550177", null))
                .request("target", "in", "INVITE", 1)
                .transferRequested("cs-9")
                .after(1)
                .response("target", "out", "480 Temporarily Unavailable", "1 INVITE")
                .transferEnded(480, "refused", "no call matches")
                .entries());
        entries.add(Event.period(at("10:40"), at("10:55"), Event.SERVICE_RECOVERED, "recovered"));
        entries.addAll(lostTransfer().entries());
        entries.addAll(odd().entries());
        entries.add(Event.period(at("11:40"), at("11:42"), Event.GAP, "17 records were lost to a full disk"));
        entries.addAll(new CallRecords(UNENDED, at("12:00"), origin(null, "sip:Anonymous@anonymous.invalid", null))
                .started()
                .after(20_000)
                .answered(PSAP)
                .entries());
        entries.add(Event.by("alice", at("13:00"), LOST_TRANSFER, "call_released", "asked for by the PSAP"));
        for (int i = 0; i < BUSY_CALLS; i++) {
            entries.addAll(busy(i).entries());
        }
        entries.addAll(new CallRecords(new UUID(0, 1), Instant.parse(BUSY_DAY + "T00:01:00Z"), origin(null, null, null))
                .transferRequested("cs-kept")
                .transferEnded(200, "completed", "the MSC acknowledged the answer")
                .after(1)
                .transferRequested("cs-late")
                .transferEnded(302, "redirected", "another EATF may know the device")
                .entries());
        entries.add(Event.of(Instant.parse("2024-04-11T00:00:00Z"), null, Event.SERVICE_STOPPED, "stopped"));
        return entries;
    }

    private static CallRecords transferred() {
        Origin origin = new Origin(
                "urn:gsma:imei:35209900-176148-0",
                "35209900176148",
                "+15555550100",
                "urn:service:sos",
                "00101000100000101",
                "ps-1",
                new Location("<cid:here@example.net>", 48.2082, -16.3738, 25.0, "1 Example Street, Springfield"));
        CallRecords call = new CallRecords(TRANSFERRED, at("10:00"), origin);
        call.request("source", "in", "INVITE", 1).response("source", "out", "100 Trying", "1 INVITE");
        call.started().decided("anchored", "an emergency service was asked for");
        call.after(2).request("remote", "out", "INVITE", 1);
        call.after(90).response("remote", "in", "180 Ringing", "1 INVITE");
        call.response("source", "out", "180 Ringing", "1 INVITE");
        call.after(2408).response("remote", "in", "200 OK", "1 INVITE").answered(PSAP);
        call.response("source", "out", "200 OK", "1 INVITE");
        call.after(500).response("source", "out", "200 OK", "1 INVITE");
        call.after(20).request("source", "in", "ACK", 1).request("remote", "out", "ACK", 1);
        call.after(30_000).request("target", "in", "INVITE", 1).transferRequested("cs-1");
        call.after(1).request("remote", "out", "INVITE", 2);
        call.after(39).response("remote", "in", "200 OK", "2 INVITE").response("target", "out", "200 OK", "1 INVITE");
        call.transferEnded(200, "completed", "the MSC acknowledged the answer");
        call.after(10).request("target", "in", "ACK", 1).request("remote", "out", "ACK", 2);
        call.after(8000).decided("source_leg_ended", "the release timer ran out");
        call.request("source", "out", "BYE", 1).response("source", "in", "481 Call Does Not Exist", "1 BYE");
        call.after(60_000).request("target", "in", "BYE", 2).ended("completed", "msc", "BYE");
        return call.request("remote", "out", "BYE", 3).response("target", "out", "200 OK", "2 BYE");
    }

    private static CallRecords lostTransfer() {
        String caller = "sip:+15555550100@ims.mnc001.mcc001.3gppnetwork.org;user=phone";
        return new CallRecords(LOST_TRANSFER, at("11:00"), origin("35209900176148", caller, "ps-3"))
                .started()
                .after(1000)
                .answered(PSAP)
                .after(5000)
                .transferRequested("cs-3a")
                .after(20)
                .transferEnded(488, "failed", "the PSAP refused the offer")
                .after(1000)
                .transferRequested("cs-3b")
                .after(400)
                .transferEnded(200, "completed", "the MSC acknowledged the answer")
                .after(9000)
                .ended("released", "operator", "released by an operator");
    }

    private static CallRecords odd() {
        String odd = ODD_TEXT;
        Origin origin = new Origin(odd, null, odd, odd, odd, odd, new Location(odd, null, null, null, odd));
        return new CallRecords(ODD, at("11:30"), origin)
                .message("source", "in", "INVITE sip:x SIP/2.0", ODD_BYTES)
                .started()
                .decided("anchored", odd)
                .response("remote", "in", "603 " + odd, "1 " + odd)
                .answered(odd)
                .transferRequested(odd)
                .transferEnded(500, "failed", odd)
                .ended("failed", "eatf", odd);
    }

    /** One a minute; every tenth is rejected, for one of 30 reasons. */
    private static CallRecords busy(int number) {
        Instant start = Instant.parse(BUSY_DAY + "T00:00:00Z").plusSeconds(60L * number);
        CallRecords call = new CallRecords(new UUID(0, number), start, origin(null, "+1666" + number, null)).started();
        return number % 10 == 0
                ? call.ended("rejected", "psap", "reason " + number / 10 % 30)
                : call.answered(PSAP).ended("completed", "ue", "BYE");
    }

    private static Origin origin(String imei, String caller, String icid) {
        return new Origin(null, imei, caller, "urn:service:sos.police", "00101000100000102", icid, Location.UNKNOWN);
    }

    private static Instant at(String time) {
        return Instant.parse("2024-03-04T" + time + ":00Z");
    }
}
