package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A decision, an operator's action, or something that happened to the service or to the trail itself.
 *
 * @param actor the user who acted
 * @param since when the period began that ends with this event
 * @param data what a program needs to read back
 */
@SuppressWarnings("ArrayRecordComponent") // Events are not compared.
public record Event(
        Instant at,
        @Nullable UUID callId,
        String kind,
        String detail,
        @Nullable String actor,
        @Nullable Instant since,
        byte @Nullable [] data)
        implements Entry {

    public static final String SERVICE_STARTED = "service_started";
    public static final String SERVICE_RECOVERED = "service_recovered";
    public static final String SERVICE_STOPPED = "service_stopped";
    public static final String GAP = "gap";
    public static final String RECORD_REFUSED = "record_refused";
    public static final String CHAIN_RESTARTED = "chain_restarted";
    public static final String DATABASE_WENT_BACK = "database_went_back";
    public static final String PURGE_UNDONE = "purge_undone";
    public static final String LOSS_ACKNOWLEDGED = "loss_acknowledged";
    public static final String HOLD_PLACED = "hold_placed";
    public static final String HOLD_RELEASED = "hold_released";
    public static final String PURGED = "purged";

    public static Event of(Instant at, @Nullable UUID callId, String kind, String detail) {
        return new Event(at, callId, kind, detail, null, null, null);
    }

    public static Event by(String actor, Instant at, @Nullable UUID callId, String kind, String detail) {
        return new Event(at, callId, kind, detail, actor, null, null);
    }

    public static Event period(@Nullable Instant since, Instant at, String kind, String detail) {
        return new Event(at, null, kind, detail, null, since, null);
    }

    @Override
    public EntryType type() {
        return EntryType.EVENT;
    }

    @Override
    public void writeFields(FieldWriter out) {
        out.text("kind", kind);
        out.text("detail", detail);
        out.text("actor", actor);
        out.time("since", since);
        out.bytes("data", data);
    }

    static Event read(Instant at, @Nullable UUID callId, FieldReader in) {
        return new Event(
                at,
                callId,
                FieldReader.required("kind", in::text),
                FieldReader.required("detail", in::text),
                in.text("actor"),
                in.time("since"),
                in.bytes("data"));
    }
}
