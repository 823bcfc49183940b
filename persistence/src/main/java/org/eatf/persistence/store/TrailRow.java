package org.eatf.persistence.store;

import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.UUID;
import org.eatf.persistence.chain.Row;
import org.jspecify.annotations.Nullable;

/** The columns that all record tables have. The entities are only ever inserted. */
@MappedSuperclass
@IdClass(TrailRow.Key.class)
public abstract class TrailRow {

    @Id
    @Nullable
    String chain;

    @Id
    long seq;

    @Nullable
    LocalDate month;

    @Nullable
    String node;

    @Nullable
    OffsetDateTime at;

    @Column(name = "call_id")
    @Nullable
    UUID callId;

    byte @Nullable [] hash;

    TrailRow() {}

    TrailRow(Row row) {
        chain = row.chain();
        seq = row.seq();
        month = row.month();
        node = row.node();
        at = Sql.timestamp(row.entry().at());
        callId = row.entry().callId();
        hash = row.hash().bytes();
    }

    /** A record's place in its chain. */
    public static final class Key implements Serializable {

        private static final long serialVersionUID = 1;

        @Nullable
        String chain;

        long seq;

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && seq == key.seq && Objects.equals(chain, key.chain);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(seq);
        }
    }
}
