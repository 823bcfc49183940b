package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A session anchoring record. A call has one for each stage that it reaches, since no row is ever updated. */
public record Session(
        Instant at,
        @Nullable UUID callId,
        String stage,
        Origin origin,
        @Nullable String psap,
        @Nullable String outcome,
        @Nullable String endedBy,
        @Nullable String reason)
        implements Entry {

    public static Session started(Instant at, UUID callId, Origin origin) {
        return new Session(at, callId, "started", origin, null, null, null, null);
    }

    public static Session answered(Instant at, UUID callId, @Nullable String psap) {
        return new Session(at, callId, "answered", Origin.NONE, psap, null, null, null);
    }

    public static Session ended(Instant at, UUID callId, String outcome, String endedBy, String reason) {
        return new Session(at, callId, "ended", Origin.NONE, null, outcome, endedBy, reason);
    }

    public Session located(Location location) {
        return new Session(at, callId, stage, origin.at(location), psap, outcome, endedBy, reason);
    }

    @Override
    public EntryType type() {
        return EntryType.SESSION;
    }

    @Override
    public void writeFields(FieldWriter out) {
        out.text("stage", stage);
        origin.write(out);
        out.text("psap", psap);
        out.text("outcome", outcome);
        out.text("ended_by", endedBy);
        out.text("reason", reason);
    }

    static Session read(Instant at, @Nullable UUID callId, FieldReader in) {
        return new Session(
                at,
                callId,
                FieldReader.required("stage", in::text),
                Origin.read(in),
                in.text("psap"),
                in.text("outcome"),
                in.text("ended_by"),
                in.text("reason"));
    }
}
