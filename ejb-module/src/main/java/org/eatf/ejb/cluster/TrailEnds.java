package org.eatf.ejb.cluster;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.sql.DataSource;

/**
 * Finds when the audit trail has calls ending. A node that starts asks this of the calls on its disk, since every node that
 * saw them end may be down. It blocks, but not for long, and without the database it finds nothing.
 */
record TrailEnds(DataSource database) implements Function<List<UUID>, Map<UUID, Instant>> {

    private static final System.Logger LOG = System.getLogger(TrailEnds.class.getName());
    private static final Duration LIMIT = Duration.ofSeconds(3);
    private static final String QUERY =
            "SELECT call_id, max(at) FROM trail.session WHERE call_id = ANY (?) AND outcome IS NOT NULL GROUP BY call_id";

    @Override
    public Map<UUID, Instant> apply(List<UUID> callIds) {
        if (callIds.isEmpty()) {
            return Map.of();
        }
        // On a thread of its own, since a connect to a silent host has no limit that can be set here.
        FutureTask<Map<UUID, Instant>> query = new FutureTask<>(() -> query(callIds));
        Thread thread = new Thread(query, "cluster-trail-query");
        thread.setDaemon(true);
        thread.start();
        try {
            return query.get(LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Cannot ask the audit trail which stored calls have ended: "
                            + (e.getCause() == null
                                    ? "it did not answer in time"
                                    : e.getCause().getMessage()));
        }
        return Map.of();
    }

    private Map<UUID, Instant> query(List<UUID> callIds) throws SQLException {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("uuid", callIds.toArray()));
            Map<UUID, Instant> ends = new HashMap<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    ends.put(
                            rows.getObject(1, UUID.class),
                            rows.getObject(2, OffsetDateTime.class).toInstant());
                }
            }
            return ends;
        }
    }
}
