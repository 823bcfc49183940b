package org.eatf.persistence.shipping;

import java.util.Arrays;
import java.util.UUID;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Session;

/** What a frame of the journal holds: a record, or what is needed to finish one off the call's path. */
public sealed interface Note {

    /** A finished record. */
    record Ready(Entry entry) implements Note {}

    /** The start of a call, with its PIDF-LO still unread, one char per byte. */
    record Unlocated(Session session, String pidf) implements Note {}

    /** A message that may belong to a leg which has not been announced yet. */
    record Untied(Message message, String legKey, Step step) implements Note {}

    /** Announces a leg. It is not itself a record. */
    record Tie(UUID callId, String leg, String legKey) implements Note {}

    /** What an untied message means for the wait for a {@link Tie}. The order is part of the journal's format. */
    enum Step {
        /** An initial INVITE. */
        BEGINS_WAIT,
        WAITS,
        /** A final response: had there been a leg, it would have been announced before. */
        ENDS_WAIT
    }

    default byte[] encode() {
        BinaryWriter out = new BinaryWriter();
        if (this instanceof Ready ready) {
            out.octet(1);
            out.entry(ready.entry());
        } else if (this instanceof Unlocated unlocated) {
            out.octet(2);
            out.entry(unlocated.session()).text("pidf", unlocated.pidf());
        } else if (this instanceof Untied untied) {
            out.octet(3);
            out.entry(untied.message()).text("key", untied.legKey());
            out.octet(Arrays.asList(Step.values()).indexOf(untied.step()));
        } else if (this instanceof Tie tie) {
            out.octet(4);
            out.id("call", tie.callId());
            out.text("leg", tie.leg());
            out.text("key", tie.legKey());
        }
        return out.toBytes();
    }

    static Note decode(byte[] bytes) {
        BinaryReader in = new BinaryReader(bytes);
        int type = in.octet();
        return switch (type) {
            case 1 -> new Ready(in.entry());
            case 2 -> new Unlocated((Session) in.entry(), FieldReader.required("pidf", in::text));
            case 3 ->
                new Untied((Message) in.entry(), FieldReader.required("key", in::text), Step.values()[in.octet()]);
            case 4 ->
                new Tie(
                        FieldReader.required("call", in::id),
                        FieldReader.required("leg", in::text),
                        FieldReader.required("key", in::text));
            default -> throw new IllegalArgumentException("unknown note type " + type);
        };
    }
}
