package org.eatf.persistence;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.retention.Purge;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.verify.Anchors;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.persistence.verify.Verdict;
import org.eatf.persistence.verify.Verifier;

/** A database with a data directory beside it, and one node's chain. */
public final class TestTrail {

    public final TestDatabase database;
    public final AuditFolder folder;
    public final Chain chain;
    public final TrailStore store;
    public final String node;

    /** The data directory whose keys and checkpoints a verification takes. */
    public AuditFolder verifyingFrom;

    public TestTrail(Path dataDir) throws Exception {
        this(new TestDatabase(), dataDir, "one");
    }

    /** One of several nodes. */
    public TestTrail(TestDatabase database, Path dataDir, String node) throws Exception {
        this.database = database;
        this.node = node;
        folder = new AuditFolder(dataDir);
        verifyingFrom = folder;
        chain = Chain.ofNode(folder, node);
        store = new JdbcTrailStore(database.as("writer"));
    }

    /** Eight records, in one batch. */
    public void recordCall(int number, Instant at) throws Exception {
        chain.append(store, Calls.transferred(number, at));
    }

    public Snapshot snapshot() throws Exception {
        return new Snapshot(database.as("verifier"), Anchors.of(verifyingFrom));
    }

    public Verdict verify() throws Exception {
        try (Snapshot snapshot = snapshot()) {
            return Verifier.verify(snapshot, false, () -> {});
        }
    }

    /** With the chain's random name replaced by C. */
    public List<String> breaches() throws Exception {
        return verify().breaches().stream()
                .map(breach -> breach.replace(chain.name(), "C"))
                .toList();
    }

    public Administration administration() throws IOException {
        return new Administration(database.as("owner"), folder, node, "carol", Clock.systemUTC());
    }

    public Purge purge(Instant before) throws Exception {
        try (Administration administration = administration()) {
            Purge purge = administration.plan(before, Anchors.of(folder), false, () -> {});
            administration.carryOut(purge);
            return purge;
        }
    }

    public void hold(int call) throws Exception {
        try (Administration administration = administration()) {
            administration.hold(Calls.id(call), "case 7");
        }
    }
}
