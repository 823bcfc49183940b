package org.eatf.persistence.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.eatf.persistence.store.Sql;

/** Looks up when calls have ended, on whichever node. */
public final class CallEnds {

    private static final String QUERY =
            "SELECT call_id, max(at) FROM trail.session WHERE call_id = ANY (?) AND outcome IS NOT NULL GROUP BY"
                    + " call_id";

    private CallEnds() {}

    /** A call that has not ended is left out. */
    public static Map<UUID, Instant> of(List<UUID> callIds, DataSource database) throws SQLException {
        try (Connection connection = database.getConnection()) {
            Sql.RowMapper<Map.Entry<UUID, Instant>> end = row -> Map.entry(
                    row.getObject(1, UUID.class),
                    row.getObject(2, OffsetDateTime.class).toInstant());
            return Sql.list(connection, QUERY, end, connection.createArrayOf("uuid", callIds.toArray())).stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        }
    }
}
