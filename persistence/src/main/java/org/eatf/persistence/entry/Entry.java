package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One record of the trail, before it has a place in a chain. Times are kept to the microsecond. */
public sealed interface Entry permits Session, Transfer, Event, Message {

    Instant at();

    @Nullable
    UUID callId();

    EntryType type();

    /** Writes what follows {@link #at} and {@link #callId}. Names, order and types are part of every stored format. */
    void writeFields(FieldWriter out);

    default void write(FieldWriter out) {
        out.time("at", at());
        out.id("call_id", callId());
        writeFields(out);
    }
}
