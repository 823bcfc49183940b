package org.eatf.persistence.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Transfer;
import org.jspecify.annotations.Nullable;

/** The request for a transfer, or its end. */
@Entity
@Table(schema = "trail", name = "transfer")
public class TransferRow extends TrailRow {

    @Column(name = "transfer_id")
    @Nullable
    UUID transferId;

    @Nullable
    String stage;

    @Nullable
    String imei;

    @Nullable
    String caller;

    @Nullable
    String icid;

    @Column(name = "responded_at")
    @Nullable
    OffsetDateTime respondedAt;

    @Nullable
    Integer status;

    @Nullable
    String result;

    @Nullable
    String reason;

    @Nullable
    String phase;

    @Nullable
    Boolean ecall;

    protected TransferRow() {}

    TransferRow(Row row, Transfer transfer) {
        super(row);
        transferId = transfer.transferId();
        stage = transfer.stage();
        imei = transfer.imei();
        caller = transfer.caller();
        icid = transfer.icid();
        respondedAt = transfer.ending().respondedAt() == null
                ? null
                : Sql.timestamp(transfer.ending().respondedAt());
        status = transfer.ending().status();
        result = transfer.ending().result();
        reason = transfer.ending().reason();
        phase = transfer.ending().phase();
        ecall = transfer.ending().ecall();
    }
}
