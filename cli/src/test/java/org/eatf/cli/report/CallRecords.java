package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;

/** Writes one call's records as the server would, on a clock that moves only when told. */
final class CallRecords {
    private static final String SDP = """
            v=0\r
            o=- 1 1 IN IP4 192.0.2.10\r
            s=-\r
            c=IN IP4 192.0.2.10\r
            t=0 0\r
            m=audio 4000 RTP/AVP 8\r
            """;

    private final List<Entry> entries = new ArrayList<>();
    private final UUID id;
    private final Origin origin;
    private Instant now;
    private UUID transfer;

    /** The id is null for a transfer that matches no call. */
    CallRecords(UUID id, Instant start, Origin origin) {
        this.id = id;
        this.origin = origin;
        now = start;
    }

    List<Entry> entries() {
        return entries;
    }

    CallRecords after(long millis) {
        now = now.plusMillis(millis);
        return this;
    }

    CallRecords started() {
        return add(Session.started(now, id, origin));
    }

    CallRecords answered(String psap) {
        return add(Session.answered(now, id, psap));
    }

    CallRecords ended(String outcome, String party, String reason) {
        return add(Session.ended(now, id, outcome, party, reason));
    }

    CallRecords decided(String kind, String detail) {
        return add(Event.of(now, id, kind, detail));
    }

    CallRecords transferRequested(String icid) {
        transfer = UUID.randomUUID();
        return add(Transfer.requested(now, id, transfer, origin.imei(), id == null ? origin.caller() : null, icid));
    }

    CallRecords transferEnded(int status, String result, String reason) {
        return add(Transfer.ended(
                now,
                id,
                transfer,
                new Transfer.Ending(now, status, result, status + ": " + reason, "answered", false)));
    }

    CallRecords request(String leg, String direction, String method, int sequence) {
        String firstLine = method + " " + origin.service() + " SIP/2.0";
        return message(leg, direction, firstLine, sequence + " " + method, method.equals("INVITE") ? SDP : "");
    }

    CallRecords response(String leg, String direction, String status, String cseq) {
        boolean answer = status.startsWith("200") && cseq.endsWith("INVITE");
        return message(leg, direction, "SIP/2.0 " + status, cseq, answer ? SDP : "");
    }

    CallRecords message(String leg, String direction, String firstLine, byte[] raw) {
        String peer = leg.equals("target") ? "192.0.2.30:5060" : "192.0.2.20:5060";
        String transport = leg.equals("remote") ? "TCP" : "UDP";
        return add(new Message(now, id, leg, direction, transport, "192.0.2.1:5060", peer, firstLine, raw));
    }

    private CallRecords message(String leg, String direction, String firstLine, String cseq, String body) {
        String text = String.join(
                "\r\n",
                firstLine,
                "Via: SIP/2.0/UDP 192.0.2.20;branch=z9hG4bK-" + leg + cseq.charAt(0),
                "From: <" + origin.caller() + ">;tag=1",
                "To: <" + origin.service() + ">",
                "Call-ID: " + leg + "@192.0.2.20",
                "CSeq: " + cseq,
                (body.isEmpty() ? "" : "Content-Type: application/sdp\r\n") + "Content-Length: " + body.length(),
                "",
                body);
        return message(leg, direction, firstLine, text.getBytes(UTF_8));
    }

    private CallRecords add(Entry entry) {
        entries.add(entry);
        return this;
    }
}
