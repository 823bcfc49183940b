package org.eatf.persistence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;

/** Records as the server would make them. */
public final class Calls {

    public static final Instant MARCH = Instant.parse("2024-03-04T10:00:00Z");

    private Calls() {}

    public static UUID id(int number) {
        return new UUID(0, number);
    }

    /** Eight records, a second apart: a call that is answered, transferred and ended. */
    public static List<Entry> transferred(int number, Instant at) {
        UUID call = id(number);
        UUID transfer = new UUID(1, number);
        Location location = new Location("<cid:here>", 48.2, 16.37, 25.0, "Wien");
        return List.of(
                message(at, call, "INVITE urn:service:sos SIP/2.0"),
                Session.started(
                        at.plusSeconds(1),
                        call,
                        new Origin(
                                "urn:gsma:imei:1",
                                "35209900176148",
                                "+43 1 555",
                                "urn:service:sos",
                                "cell",
                                "ps",
                                location)),
                Event.of(at.plusSeconds(2), call, "anchored", "an emergency service was asked for"),
                Session.answered(at.plusSeconds(3), call, "sip:psap@example.org"),
                Transfer.requested(at.plusSeconds(4), call, transfer, "35209900176148", "+431555", "cs"),
                Transfer.ended(
                        at.plusSeconds(5),
                        call,
                        transfer,
                        new Transfer.Ending(
                                at.plusNanos(4_500_000_999L), 200, "completed", "acknowledged", "answered", false)),
                message(at.plusSeconds(6), call, "BYE sip:psap@example.org SIP/2.0"),
                Session.ended(at.plusSeconds(7), call, "completed", "msc", "BYE"));
    }

    public static Message message(Instant at, UUID call, String firstLine) {
        byte[] raw = (firstLine + "\r\n\r\n\0\u00ff").getBytes(ISO_8859_1);
        return new Message(at, call, "source", "in", "UDP", "127.0.0.1:5060", "127.0.0.1:5070", firstLine, raw);
    }
}
