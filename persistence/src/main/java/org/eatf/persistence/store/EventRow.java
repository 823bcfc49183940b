package org.eatf.persistence.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.OffsetDateTime;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.entry.Event;
import org.jspecify.annotations.Nullable;

/** A decision, an action or an event of the service. */
@Entity
@Table(schema = "trail", name = "event")
public class EventRow extends TrailRow {

    @Nullable
    String kind;

    @Nullable
    String detail;

    @Nullable
    String actor;

    @Nullable
    OffsetDateTime since;

    byte @Nullable [] data;

    protected EventRow() {}

    EventRow(Row row, Event event) {
        super(row);
        kind = event.kind();
        detail = event.detail();
        actor = event.actor();
        since = event.since() == null ? null : Sql.timestamp(event.since());
        data = event.data();
    }
}
