package org.eatf.ejb.audit;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.internal.timestamp.Authority;
import org.eatf.persistence.internal.timestamp.Stamper;
import org.eatf.persistence.internal.timestamp.SurvivorStamper;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Signs the chains' indexes and has them time-stamped, on a thread that no call and no record waits for. */
final class Witness {

    private static final System.Logger LOG = System.getLogger(Witness.class.getName());
    private static final Duration AUTHORITY_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration LOOK_INTERVAL = Duration.ofSeconds(2);
    private static final Duration INDEX_INTERVAL = Duration.ofMinutes(1);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

    private final Indexer indexer;
    private final @Nullable Stamper stamper;
    private final @Nullable SurvivorStamper survivor;
    private final InstantSource steady;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread made = new Thread(work, "eatf-audit-witness");
        made.setDaemon(true);
        return made;
    });
    private Instant indexDue = Instant.MIN;
    private Instant survivorDue = Instant.MIN;
    private Instant retryDue = Instant.MIN;
    private Duration retryAfter = LOOK_INTERVAL;
    private boolean unstamped = true;
    private volatile @Nullable String problem;

    /** Without a stamper it only writes the indexes. */
    private Witness(
            Indexer indexer, @Nullable Stamper stamper, @Nullable SurvivorStamper survivor, InstantSource steady) {
        this.indexer = indexer;
        this.stamper = stamper;
        this.survivor = survivor;
        this.steady = steady;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It catches its own failures.
    static Witness start(Settings settings, DataSource database, Recording recording, InstantSource steady) {
        AuditFolder folder = new AuditFolder(settings.dataDir());
        Indexer indexer = new Indexer(folder, database, Clock.systemUTC());
        recording.tell(indexer);
        Witness witness = settings.find(Catalogue.AUDIT_TIMESTAMP_URL)
                .map(url -> new Authority(url, AUTHORITY_TIMEOUT))
                .map(authority -> new Witness(
                        indexer,
                        new Stamper(folder, authority),
                        new SurvivorStamper(folder, database, authority, Clock.systemUTC()),
                        steady))
                .orElseGet(() -> new Witness(indexer, null, null, steady));
        witness.thread.scheduleWithFixedDelay(
                witness::look, LOOK_INTERVAL.toMillis(), LOOK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        return witness;
    }

    /** Why records go without a time stamp, if they should have one and do. */
    Optional<String> problem() {
        return Optional.ofNullable(stamper == null ? null : problem);
    }

    /** Gives the last records a few seconds to get their stamp, which otherwise waits for the next start. */
    void stop() {
        thread.execute(() -> {
            indexDue = Instant.MIN;
            retryDue = Instant.MIN;
            look();
        });
        thread.shutdown();
        try {
            thread.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.shutdownNow();
    }

    private void look() {
        Instant now = steady.instant();
        try {
            unstamped |= indexer.indexFull();
            if (!now.isBefore(indexDue) && indexer.indexAll()) {
                unstamped = true;
                indexDue = now.plus(INDEX_INTERVAL);
            }
            if (now.isBefore(retryDue)) {
                return;
            }
            unstamped = unstamped && stamper != null && stamper.stampSome();
            if (!unstamped && survivor != null && !now.isBefore(survivorDue) && !survivor.stampSome(now)) {
                survivorDue = now.plus(INDEX_INTERVAL);
            }
            problem = null;
            retryAfter = LOOK_INTERVAL;
        } catch (IOException | RuntimeException e) {
            String cause = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
            if (problem == null) {
                LOG.log(System.Logger.Level.WARNING, "Cannot index or time-stamp the trail, will try again: " + cause);
            }
            problem = cause;
            unstamped = true;
            retryDue = steady.instant().plus(retryAfter);
            retryAfter = Collections.min(List.of(retryAfter.multipliedBy(2), INDEX_INTERVAL));
        }
    }
}
