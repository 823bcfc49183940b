package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;

/** June 2024, with the messages that searches and figures rest on. Call n starts on day n at noon, and its id ends in n. */
final class MonthTrail {
    private static final String NORTH = "north.psap.example";
    private static final String SOUTH = "south.psap.example:5070";

    private final List<Entry> entries = new ArrayList<>();

    private MonthTrail() {}

    static List<Entry> entries() {
        MonthTrail month = new MonthTrail();
        month.entries.add(Event.period(null, Instant.parse("2024-05-20T00:00:00Z"), Event.SERVICE_STARTED, "started"));
        month.answeredCalls();
        month.otherCalls();
        // 432 minutes are a hundredth of June.
        month.entries.add(Event.period(
                Instant.parse("2024-06-25T00:00:00Z"),
                Instant.parse("2024-06-25T07:12:00Z"),
                Event.SERVICE_RECOVERED,
                "recovered"));
        return month.entries;
    }

    private void answeredCalls() {
        CallRecords plain = answer(dial(1, NORTH), NORTH, 2000).after(10_000);
        add(complete(ask(plain, 1, "msc-a"), 100).after(7_200_000).ended("completed", "msc", "BYE"));

        CallRecords mended = ask(answer(dial(2, NORTH), NORTH, 4000).after(10_000), 2, "msc-a");
        mended.after(10).transferEnded(488, "refused", "a payload type clashes").after(190);
        add(complete(ask(mended, 2, "msc-a"), 100).after(1000).ended("completed", "msc", "BYE"));

        CallRecords returned = complete(ask(answer(dial(3, SOUTH), SOUTH, 6000).after(10_000), 3, "msc-b"), 200);
        add(returned.after(1000).decided("returned", "back").after(1000).ended("released", "operator", "asked for"));

        CallRecords rescued = answer(dial(4, SOUTH), SOUTH, 8000)
                .after(10_000)
                .decided("bearer_loss_wait", "kept")
                .after(1900);
        add(complete(ask(rescued, 4, "msc-b"), 100)
                .after(1000)
                .ended("completed", "msc", "BYE from the MSC, Q.850 cause 41"));

        CallRecords dropped =
                answer(dial(5, SOUTH), SOUTH, 10_000).after(10_000).decided("bearer_loss_wait", "kept");
        add(ask(dropped, 5, "msc-b")
                .after(50)
                .transferEnded(480, "failed", "the PSAP refused")
                .after(8000)
                .ended("released", "eatf", "lost"));
    }

    private void otherCalls() {
        add(dial(6, SOUTH).after(100).ended("rejected", "psap", "486"));
        add(dial(7, NORTH).after(30_000).ended("cancelled", "ue", "CANCEL from the UE"));

        // A draining node refuses the INVITE that call 8 carries.
        add(invite(new CallRecords(id(18), noon(8).minusMillis(5), origin(8)), 8)
                .started()
                .ended("failed", "eatf", "draining"));
        add(answer(dial(8, NORTH), NORTH, 1000).after(1000).ended("completed", "ue", "BYE"));

        // A PSAP has refused call 6 once before.
        CallRecords busy = invite(new CallRecords(id(16), noon(6).minusMillis(50), origin(6)), 6)
                .started();
        add(routeTo(NORTH, busy, 16).after(10).ended("rejected", "psap", "503"));

        // A dispatcher asks two nodes about a device that has no call.
        CallRecords stranger = new CallRecords(null, noon(9), origin(9));
        add(ask(
                        ask(stranger, 9, "msc-a")
                                .transferEnded(480, "refused", "no call")
                                .after(3),
                        9,
                        "msc-a")
                .transferEnded(480, "refused", "no call"));

        Origin lab =
                new Origin(null, "00101000000010", "+15555000010", "urn:service:sos", null, null, Location.UNKNOWN);
        add(new CallRecords(id(10), noon(10), lab)
                .started()
                .after(1)
                .answered("sip:lab")
                .transferRequested("lab")
                .transferEnded(200, "completed", "acknowledged")
                .after(1)
                .ended("completed", "msc", "BYE"));
        Origin test = new Origin(null, imei(11), null, "urn:service:test.sos", null, null, Location.UNKNOWN);
        add(new CallRecords(id(11), noon(11), test).started().after(1).ended("rejected", "psap", "486"));
    }

    private static CallRecords dial(int n, String psap) {
        return routeTo(
                psap, invite(new CallRecords(id(n), noon(n), origin(n)), n).started(), n);
    }

    private static CallRecords routeTo(String psap, CallRecords call, int n) {

        return send(
                call,
                "remote",
                "out",
                "INVITE urn:service:sos SIP/2.0",
                "Call-ID: out-" + n,
                "Route: <sip:" + psap + ";lr>");
    }

    private static CallRecords invite(CallRecords call, int n) {
        return send(
                call,
                "source",
                "in",
                "INVITE urn:service:sos SIP/2.0",
                "Call-ID: ue-" + n,
                "P-Asserted-Identity: <sip:" + origin(n).caller()
                        + "@ims.mnc001.mcc262.3gppnetwork.org>, <tel:+49171392000" + n + ">",
                "P-Access-Network-Info: 3GPP-E-UTRAN-FDD; utran-cell-id-3gpp="
                        + origin(n).cell());
    }

    private static CallRecords answer(CallRecords call, String psap, int afterMillis) {
        return send(
                        call.after(afterMillis),
                        "remote",
                        "in",
                        "SIP/2.0 200 OK",
                        "CSeq: 1 INVITE",
                        "Contact: <sip:desk@" + psap + ">")
                .answered("sip:desk@" + psap);
    }

    private static CallRecords ask(CallRecords call, int n, String msc) {
        return send(
                        call,
                        "target",
                        "in",
                        "INVITE tel:+15555550199 SIP/2.0",
                        "Via: SIP/2.0/UDP dispatcher.example, SIP/2.0/UDP " + msc,
                        "Call-ID: cs-" + n,
                        "Contact: <sip:msc>;+sip.instance=\"<urn:gsma:imei:" + imei(n) + ">\"",
                        "P-Access-Network-Info: 3GPP-GERAN; cgi-3gpp=26201GSM" + n)
                .transferRequested("cs-" + n);
    }

    private static CallRecords complete(CallRecords call, int afterMillis) {
        return call.after(afterMillis).transferEnded(200, "completed", "acknowledged");
    }

    private static CallRecords send(CallRecords call, String leg, String direction, String... lines) {
        return call.message(leg, direction, lines[0], (String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    }

    /** Its caller is the IMSI, as release 0.1.0 recorded it when that came first. */
    private static Origin origin(int n) {
        return new Origin(
                null,
                imei(n),
                "26201000000000" + n,
                "urn:service:sos",
                "26201" + (n % 2 == 0 ? "E" : "D"),
                null,
                Location.UNKNOWN);
    }

    private static String imei(int n) {
        return Long.toString(35_000_000_000_000L + n);
    }

    private static UUID id(int n) {
        return UUID.fromString("00000000-0000-4000-8000-%012d".formatted(n));
    }

    private static Instant noon(int day) {
        return Instant.parse("2024-06-%02dT12:00:00Z".formatted(day));
    }

    private void add(CallRecords call) {
        entries.addAll(call.entries());
    }
}
