package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.sql.DataSource;
import org.eatf.persistence.internal.CallEnds;

/**
 * Finds when the audit trail has calls ending. A node that starts asks this of the calls on its disk, since every node that
 * saw them end may be down. It blocks, but not for long, and without the database it finds nothing.
 */
record TrailEnds(DataSource database) implements Function<List<UUID>, Map<UUID, Instant>> {

    private static final System.Logger LOG = System.getLogger(TrailEnds.class.getName());
    private static final Duration LIMIT = Duration.ofSeconds(3);

    @Override
    public Map<UUID, Instant> apply(List<UUID> callIds) {
        if (callIds.isEmpty()) {
            return Map.of();
        }
        // On a thread of its own, since a silent host would hold the start up for much longer.
        FutureTask<Map<UUID, Instant>> query = new FutureTask<>(() -> CallEnds.of(callIds, database));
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
}
