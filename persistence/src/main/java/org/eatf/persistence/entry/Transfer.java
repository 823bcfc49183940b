package org.eatf.persistence.entry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An INVITE to the E-STN-SR: one record when it arrives, and one when it has ended. */
public record Transfer(
        Instant at,
        @Nullable UUID callId,
        UUID transferId,
        String stage,
        @Nullable String imei,
        @Nullable String caller,
        @Nullable String icid,
        Ending ending)
        implements Entry {

    /** What the MSC was told, when and why. */
    public record Ending(
            @Nullable Instant respondedAt,
            @Nullable Integer status,
            @Nullable String result,
            @Nullable String reason,
            @Nullable String phase,
            @Nullable Boolean ecall) {

        private static final Ending NONE = new Ending(null, null, null, null, null, null);
    }

    public static Transfer requested(
            Instant at,
            @Nullable UUID callId,
            UUID transferId,
            @Nullable String imei,
            @Nullable String caller,
            @Nullable String icid) {
        return new Transfer(at, callId, transferId, "requested", imei, caller, icid, Ending.NONE);
    }

    public static Transfer ended(Instant at, @Nullable UUID callId, UUID transferId, Ending ending) {
        return new Transfer(at, callId, transferId, "ended", null, null, null, ending);
    }

    @Override
    public EntryType type() {
        return EntryType.TRANSFER;
    }

    @Override
    public void writeFields(FieldWriter out) {
        out.id("transfer_id", transferId);
        out.text("stage", stage);
        out.text("imei", imei);
        out.text("caller", caller);
        out.text("icid", icid);
        out.time("responded_at", ending.respondedAt());
        out.integer("status", ending.status());
        out.text("result", ending.result());
        out.text("reason", ending.reason());
        out.text("phase", ending.phase());
        out.flag("ecall", ending.ecall());
    }

    static Transfer read(Instant at, @Nullable UUID callId, FieldReader in) {
        return new Transfer(
                at,
                callId,
                FieldReader.required("transfer_id", in::id),
                FieldReader.required("stage", in::text),
                in.text("imei"),
                in.text("caller"),
                in.text("icid"),
                new Ending(
                        in.time("responded_at"),
                        in.integer("status"),
                        in.text("result"),
                        in.text("reason"),
                        in.text("phase"),
                        in.flag("ecall")));
    }
}
