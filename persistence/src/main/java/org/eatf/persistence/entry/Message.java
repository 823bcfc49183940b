package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The exact bytes of a message that came in or went out. */
@SuppressWarnings("ArrayRecordComponent") // Messages are not compared, and a copy of each would cost.
public record Message(
        Instant at,
        @Nullable UUID callId,
        @Nullable String leg,
        String direction,
        String transport,
        String local,
        String peer,
        String firstLine,
        byte[] raw)
        implements Entry {

    public Message tiedTo(@Nullable UUID call, String legOfCall) {
        return new Message(at, call, legOfCall, direction, transport, local, peer, firstLine, raw);
    }

    @Override
    public EntryType type() {
        return EntryType.MESSAGE;
    }

    @Override
    public void writeFields(FieldWriter out) {
        out.text("leg", leg);
        out.text("direction", direction);
        out.text("transport", transport);
        out.text("local", local);
        out.text("peer", peer);
        out.text("first_line", firstLine);
        out.bytes("raw", raw);
    }

    static Message read(Instant at, @Nullable UUID callId, FieldReader in) {
        return new Message(
                at,
                callId,
                in.text("leg"),
                FieldReader.required("direction", in::text),
                FieldReader.required("transport", in::text),
                FieldReader.required("local", in::text),
                FieldReader.required("peer", in::text),
                FieldReader.required("first_line", in::text),
                FieldReader.required("raw", in::bytes));
    }
}
