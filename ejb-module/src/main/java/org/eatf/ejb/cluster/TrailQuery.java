package org.eatf.ejb.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.sql.DataSource;
import org.eatf.persistence.internal.CallProgress;

/**
 * Finds how far the audit trail has seen calls come. A node that starts asks this of the calls on its disk, since every node
 * that saw them answered or ended may be down. It blocks, but not for long, and without the database it finds nothing.
 */
record TrailQuery(DataSource database, String node) implements Function<List<UUID>, Map<UUID, CallProgress>> {

    private static final System.Logger LOG = System.getLogger(TrailQuery.class.getName());
    private static final Duration LIMIT = Duration.ofSeconds(3);

    @Override
    public Map<UUID, CallProgress> apply(List<UUID> callIds) {
        if (callIds.isEmpty()) {
            return Map.of();
        }
        // On a thread of its own, since a silent host would hold the start up for much longer.
        FutureTask<Map<UUID, CallProgress>> query = new FutureTask<>(() -> CallProgress.of(callIds, node, database));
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
