package org.eatf.persistence.retention;

import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Months;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.StorableText;
import org.eatf.persistence.files.ProcessLock;
import org.eatf.persistence.internal.index.KeptProofs;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.persistence.verify.Verdict;
import org.eatf.persistence.verify.Verifier;

/** Places and releases legal holds, purges, and acknowledges losses. One at a time works on a data directory. */
public final class Administration implements Closeable {

    /** A call that retention spares. */
    public record Hold(UUID callId, Instant placedAt, String placedBy, String reason) {}

    private static final int HOLDS_IN_A_BATCH = 4000;

    private final DataSource owner;
    private final AuditFolder folder;
    private final String actor;
    private final Clock clock;
    private final ProcessLock lock;
    private final Chain chain;
    private final List<KeptProofs> planned = new ArrayList<>();

    public Administration(DataSource owner, AuditFolder folder, String node, String actor, Clock clock)
            throws IOException {
        this.owner = owner;
        this.folder = folder;
        this.actor = StorableText.of(actor);
        this.clock = clock;
        // A key made here and now would be trusted by nobody.
        SigningKey.load(folder);
        this.lock = ProcessLock.take(folder.root().resolve("admin.lock"), "another hold or purge is under way");
        try {
            this.chain = Chain.ofAdministration(folder, node);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    public static List<Hold> holds(Connection connection) throws SQLException {
        return Sql.list(
                connection,
                "SELECT call_id, placed_at, placed_by, reason FROM ("
                        + Schema.reportViews().get("holds") + ") holds ORDER BY placed_at, call_id",
                row -> new Hold(
                        row.getObject(1, UUID.class),
                        row.getObject(2, OffsetDateTime.class).toInstant(),
                        row.getString(3),
                        row.getString(4)));
    }

    /** False if the trail has no record of the call. */
    public boolean hold(UUID callId, String reason) throws SQLException, StoreException, IOException {
        String known = "SELECT chain FROM " + Schema.ALL_RECORDS + " WHERE call_id = ? AND chain LIKE 'node.%' LIMIT 1";
        try (Connection connection = owner.getConnection()) {
            if (Sql.texts(connection, known, callId).isEmpty()) {
                return false;
            }
        }
        record(Event.HOLD_PLACED, callId, reason);
        return true;
    }

    /** False if the call is not held. */
    public boolean release(UUID callId, String reason) throws SQLException, StoreException, IOException {
        mend();
        try (Connection connection = owner.getConnection()) {
            if (holds(connection).stream().noneMatch(hold -> hold.callId().equals(callId))) {
                return false;
            }
        }
        record(Event.HOLD_RELEASED, callId, reason);
        return true;
    }

    /** Holds calls that a search has just found. */
    public void holdAll(List<UUID> calls, String reason) throws StoreException, IOException {
        recordAll(Event.HOLD_PLACED, calls, reason);
    }

    /** Releases those of the calls that are held, and returns them. */
    public List<UUID> releaseAll(List<UUID> calls, String reason) throws SQLException, StoreException, IOException {
        mend();
        Set<UUID> held = new HashSet<>();
        try (Connection connection = owner.getConnection()) {
            holds(connection).forEach(hold -> held.add(hold.callId()));
        }
        List<UUID> released = calls.stream().filter(held::contains).toList();
        recordAll(Event.HOLD_RELEASED, released, reason);
        return released;
    }

    /** Whether a partition lies wholly before this time. It costs one look at the catalogue. */
    public static boolean isDue(DataSource owner, Instant before) throws SQLException {
        try (Connection connection = owner.getConnection()) {
            return !Purge.monthsBefore(connection, Months.of(before)).isEmpty();
        }
    }

    /**
     * Verifies the trail, so that a purge cannot hide tampering, and works out what would go. It changes nothing.
     *
     * @param before only months that end by then are dropped
     * @param despiteBreach whether to go on if the trail is broken; the purge's record then says so
     */
    public Purge plan(Instant before, Anchors anchors, boolean despiteBreach, Runnable progress)
            throws SQLException, IOException, Breach {
        if (before.isAfter(clock.instant())) {
            throw new IllegalArgumentException("a purge cannot reach into the future");
        }
        try (Snapshot snapshot = new Snapshot(owner, anchors)) {
            Verdict verdict = Verifier.verify(snapshot, false, progress);
            if (!verdict.lags().isEmpty()) {
                throw new Breach(verdict.lags().get(0));
            }
            if (!verdict.isWhole() && !despiteBreach) {
                throw new Breach(verdict.breaches().get(0));
            }
            KeptProofs proofs = new KeptProofs(folder.root());
            planned.add(proofs);
            return new Purge(snapshot, Months.of(before), verdict.breaches(), proofs);
        }
    }

    /** Drops the months and records that, in one transaction. */
    public void carryOut(Purge purge) throws StoreException, IOException {
        Instant now = clock.instant();
        byte[] cuts = purge.sign(SigningKey.load(folder), now);
        Event event = new Event(now, null, Event.PURGED, StorableText.of(purge.describe()), actor, null, cuts);
        // Settling may store batches of its own, and the drop must not go with those.
        mend();
        chain.append(new JdbcTrailStore(owner, purge::drop), List.of(event), chain.storedFrame());
    }

    /**
     * Verifies the trail, and signs into it each loss that nobody has acknowledged yet. It covers no other breach.
     *
     * @param allowUnsigned whether records that no checkpoint covers may precede a loss
     * @param dryRun whether to sign nothing
     * @return those losses
     */
    public List<Verdict.Gap> acknowledge(
            String reason, Anchors anchors, boolean allowUnsigned, boolean dryRun, Runnable progress)
            throws SQLException, StoreException, IOException, Breach {
        mend();
        List<Verdict.Gap> gaps;
        List<String> reported;
        try (Snapshot snapshot = new Snapshot(owner, anchors)) {
            gaps = Verifier.verify(snapshot, false, progress).gaps().stream()
                    .filter(gap -> gap.acknowledged() == null)
                    .toList();
            String query = "SELECT detail FROM trail.event WHERE call_id IS NULL AND kind = ?";
            reported = Sql.texts(snapshot.connection(), query, Event.GAP);
        }
        JdbcTrailStore store = new JdbcTrailStore(owner);
        Acknowledgement acknowledgement = new Acknowledgement(store, folder, clock.instant());
        List<Event> events = new ArrayList<>();
        for (Verdict.Gap gap : gaps) {
            boolean hasGapEvent = reported.stream().anyMatch(detail -> detail.contains(gap.describe()));
            events.addAll(acknowledgement.of(gap, hasGapEvent, actor, StorableText.of(reason)));
            if (gap.unsigned() > 0 && !allowUnsigned) {
                throw new Breach("no checkpoint covers the " + gap.unsigned() + " records before " + gap.describe()
                        + ": they are forged, unless release 0.1.0 stored them; only then give --allow-unsigned-end");
            }
        }
        if (!dryRun) {
            chain.append(store, events);
        }
        return gaps;
    }

    /** Stores again the holds and purges of this data directory that the database has lost. */
    public void mend() throws StoreException, IOException {
        chain.settle(new JdbcTrailStore(owner));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            for (KeptProofs proofs : planned) {
                proofs.close();
            }
        }
    }

    private void recordAll(String kind, List<UUID> calls, String reason) throws StoreException, IOException {
        for (int from = 0; from < calls.size(); from += HOLDS_IN_A_BATCH) {
            List<Event> events = calls.subList(from, Math.min(calls.size(), from + HOLDS_IN_A_BATCH)).stream()
                    .map(call -> Event.by(actor, clock.instant(), call, kind, StorableText.of(reason)))
                    .toList();
            chain.append(new JdbcTrailStore(owner), events);
        }
    }

    private void record(String kind, UUID callId, String reason) throws StoreException, IOException {
        recordAll(kind, List.of(callId), reason);
    }
}
