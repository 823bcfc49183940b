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
import org.jspecify.annotations.Nullable;

/**
 * How far the trail has seen a call come.
 *
 * @param answeredElsewhere whether a node other than the one that asks has recorded its answer
 */
public record CallProgress(
        boolean answeredElsewhere, @Nullable Instant endedAt) {
    private static final String QUERY = "SELECT call_id, bool_or(stage = 'answered' AND node <> ?),"
            + " max(at) FILTER (WHERE stage = 'ended') FROM trail.session WHERE call_id = ANY (?) GROUP BY call_id";

    /** A call that the trail does not have is left out. */
    public static Map<UUID, CallProgress> of(List<UUID> callIds, String askingNode, DataSource database)
            throws SQLException {
        try (Connection connection = database.getConnection()) {
            Sql.RowMapper<Map.Entry<UUID, CallProgress>> progress = row -> {
                OffsetDateTime end = row.getObject(3, OffsetDateTime.class);
                return Map.entry(
                        row.getObject(1, UUID.class),
                        new CallProgress(row.getBoolean(2), end == null ? null : end.toInstant()));
            };
            return Sql.list(
                            connection,
                            QUERY,
                            progress,
                            askingNode,
                            connection.createArrayOf("uuid", callIds.toArray()))
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        }
    }
}
