package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.Locale;
import java.util.UUID;

/** The kinds of record, one to a table. */
public enum EntryType {
    SESSION(1),
    TRANSFER(2),
    EVENT(3),
    MESSAGE(4);

    private final int code;

    EntryType(int code) {
        this.code = code;
    }

    /** The number in the binary form. A type whose fields change needs a new one. */
    int code() {
        return code;
    }

    static EntryType withCode(int code) {
        for (EntryType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        throw new IllegalArgumentException("unknown record type " + code);
    }

    /** The table in the schema {@code trail}. */
    public String table() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Throws {@link IllegalArgumentException} if a required field is missing. */
    public Entry read(FieldReader in) {
        Instant at = FieldReader.required("at", in::time);
        UUID callId = in.id("call_id");
        return switch (this) {
            case SESSION -> Session.read(at, callId, in);
            case TRANSFER -> Transfer.read(at, callId, in);
            case EVENT -> Event.read(at, callId, in);
            case MESSAGE -> Message.read(at, callId, in);
        };
    }
}
