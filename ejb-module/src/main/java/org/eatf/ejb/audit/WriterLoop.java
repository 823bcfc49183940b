package org.eatf.ejb.audit;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.shipping.Shipper;
import org.jspecify.annotations.Nullable;

/** The loop that empties the journal into the database, and knows how the database is doing. */
final class WriterLoop implements Runnable {

    /** Readies the database, once it can be reached. */
    interface Preparation {
        void run() throws StoreException;
    }

    private static final System.Logger LOG = System.getLogger(WriterLoop.class.getName());
    private static final Duration PAUSE = Duration.ofMillis(250);
    /** Under load batches are made larger, since each costs two signatures and a commit whatever its size. */
    private static final Duration BUSY_PAUSE = Duration.ofSeconds(1);

    private static final int BUSY_RECORDS = 200;
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration HUNG_AFTER = Duration.ofSeconds(10);
    /** The first batch waits for migrations, and for WildFly, which lets no EJB be called until the start is over. */
    private static final Duration START_ALLOWANCE = Duration.ofMinutes(1);
    /** An idle node asks too, so that an outage shows before the next call. */
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);

    private final Shipper shipper;
    private final Preparation preparation;
    private final Preparation probe;
    private final InstantSource steady;
    private final CountDownLatch stop = new CountDownLatch(1);
    private boolean prepared;
    private Instant probedAt = Instant.MIN;
    private volatile @Nullable Instant busySince;
    private volatile @Nullable String problem;

    WriterLoop(Shipper shipper, Preparation preparation, Preparation probe, InstantSource steady) {
        this.shipper = shipper;
        this.preparation = preparation;
        this.probe = probe;
        this.steady = steady;
    }

    @Override
    public void run() {
        try {
            Duration wait = Duration.ZERO;
            while (!stop.await(wait.toMillis(), TimeUnit.MILLISECONDS)) {
                long before = shipper.stored();
                boolean more = attempt(true);
                Duration pause = shipper.stored() - before >= BUSY_RECORDS ? BUSY_PAUSE : PAUSE;
                wait = problem != null ? RETRY : more ? Duration.ZERO : pause;
            }
            boolean more = true;
            while (more && !Thread.currentThread().isInterrupted()) {
                more = attempt(false) || (problem == null && shipper.backlog() > 0 && attempt(false));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The loop ends when the journal is empty or the database fails. */
    void finish() {
        stop.countDown();
    }

    /** Null while all is well. */
    @Nullable
    String problem() {
        Instant since = busySince;
        String known = problem;
        if (known == null
                && since != null
                && Duration.between(since, steady.instant()).compareTo(HUNG_AFTER) > 0) {
            return "the database has not answered for more than " + HUNG_AFTER.toSeconds() + " s";
        }
        return known;
    }

    /** Like {@link #problem}, but an attempt that only takes long does not count. */
    @Nullable
    String lastFailure() {
        return problem;
    }

    private boolean attempt(boolean mayWait) {
        Instant now = steady.instant();
        busySince = now;
        try {
            if (!prepared) {
                shipper.readAhead();
                busySince = now.plus(START_ALLOWANCE);
                preparation.run();
                prepared = true;
            }
            boolean more = shipper.ship(mayWait);
            if (problem != null || now.isAfter(probedAt.plus(PROBE_INTERVAL))) {
                probe.run();
                probedAt = now;
            }
            report(null);
            return more;
        } catch (StoreException e) {
            prepared &= !e.isSchemaFault();
            report(e.getMessage());
        } catch (IOException e) {
            report("cannot use the journal: " + e);
        } catch (RuntimeException e) {
            report(StoreException.of(e).getMessage());
        } finally {
            busySince = null;
        }
        return false;
    }

    private void report(@Nullable String found) {
        if (found != null && problem == null) {
            LOG.log(System.Logger.Level.WARNING, "Audit records wait in the journal, and calls go on: " + found);
        } else if (found == null && problem != null) {
            LOG.log(System.Logger.Level.INFO, "The database takes audit records again");
        }
        problem = found;
    }
}
