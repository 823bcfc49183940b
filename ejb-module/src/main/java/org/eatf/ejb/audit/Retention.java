package org.eatf.ejb.audit;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.PurgeLock;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.retention.Purge;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** The scheduled purge. Every node of a cluster may run it: the first to find a month due drops it. */
final class Retention implements Runnable {

    private static final System.Logger LOG = System.getLogger(Retention.class.getName());
    private static final int MOST_TURNS_MISSED = 24;

    private final DataSource owner;
    private final AuditFolder folder;
    private final String node;
    private final Duration period;
    private final Clock clock;
    private final InstantSource steady;
    private int turnsMissed;
    private volatile @Nullable String problem;

    Retention(DataSource owner, AuditFolder folder, String node, Duration period, Clock clock, InstantSource steady) {
        this.owner = owner;
        this.folder = folder;
        this.node = node;
        this.period = period;
        this.clock = clock;
        this.steady = steady;
    }

    @Override
    public void run() {
        try {
            purge(limit());
            problem = null;
        } catch (Breach e) {
            // Its message names a call and a time, but nobody's number.
            fail("the trail does not verify: " + e.getMessage());
        } catch (SQLException e) {
            fail(StoreException.of(e).getMessage());
        } catch (StoreException | IOException | RuntimeException e) {
            fail(e.getMessage());
        }
    }

    /** A purge cannot be undone, so a step of the time of day must not bring one forward. */
    Instant limit() {
        return Collections.min(List.of(clock.instant(), steady.instant())).minus(period);
    }

    @Nullable
    String problem() {
        return problem;
    }

    private void purge(Instant before) throws SQLException, IOException, Breach, StoreException {
        if (!Administration.isDue(owner, before)) {
            turnsMissed = 0;
            return;
        }
        try (PurgeLock turn = PurgeLock.tryTake(owner)) {
            if (turn == null) {
                leaveToOtherNode();
            } else if (Administration.isDue(owner, before)) {
                turnsMissed = 0;
                verifyAndDrop(before);
            }
        }
    }

    private void leaveToOtherNode() throws IOException {
        if (++turnsMissed > MOST_TURNS_MISSED) {
            throw new IOException(PurgeLock.TAKEN + ", and has been for a day");
        }
    }

    private void verifyAndDrop(Instant before) throws SQLException, IOException, Breach, StoreException {
        try (Administration administration = new Administration(owner, folder, node, "retention", clock)) {
            Purge purge = administration.plan(before, Anchors.of(folder), false, () -> {});
            administration.carryOut(purge);
            LOG.log(System.Logger.Level.INFO, "Audit retention: " + purge.describe());
        }
    }

    private void fail(@Nullable String cause) {
        if (problem == null) {
            LOG.log(System.Logger.Level.WARNING, "Audit retention has purged nothing, and will try again: " + cause);
        }
        problem = String.valueOf(cause);
    }
}
