package org.eatf.persistence.internal.index;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;

/**
 * What ties a held call to its indexes, and so to their time stamps, once the records around it are purged. It lies in
 * {@code trail.kept_proof}, and needs no trust: a proof either leads to the signed root or does not.
 */
public final class KeptProofs {

    /**
     * One call in one stretch.
     *
     * @param previous for each of its records there, the hash of the record before
     */
    public record Kept(String chain, long throughSeq, UUID call, List<Hash> previous, CallProof proof) {}

    private final List<Kept> proofs = new ArrayList<>();

    /** Works out the proofs of the held calls in a chain that is to be purged up to record {@code through}. */
    public void add(Snapshot snapshot, String chain, long through, Collection<UUID> held)
            throws SQLException, IOException {
        for (CallSpans spans : CallSpans.of(snapshot.connection(), held)) {
            if (!spans.chain().equals(chain)) {
                continue;
            }
            held.forEach(call -> spans.forget(call, snapshot.start(chain).seq()));
            try {
                spans.walk(snapshot, through, (stretch, calls) -> add(snapshot.connection(), stretch, calls));
            } catch (Breach unprovable) {
                // Only a purge despite a breach gets here, and its record names that.
            }
        }
    }

    /** In the purge's transaction. The proofs of calls that it does not spare go with their records. */
    public void store(Connection connection, Set<UUID> spared) throws SQLException {
        if (!hasTable(connection)) {
            return;
        }
        Sql.run(
                connection,
                "DELETE FROM trail.kept_proof WHERE call_id <> ALL (?)",
                connection.createArrayOf("uuid", spared.toArray()));
        for (Kept kept : proofs) {
            Sql.run(
                    connection,
                    "INSERT INTO trail.kept_proof VALUES (?, ?, ?, ?, ?, nullif(?, '')) ON CONFLICT DO NOTHING",
                    kept.call(),
                    kept.chain(),
                    kept.throughSeq(),
                    CallProof.text(kept.previous()),
                    kept.proof().pathText(),
                    Objects.toString(kept.proof().otherText(), ""));
        }
    }

    /** In the order of their stretches. */
    public static List<Kept> read(Connection connection, String chain, Collection<UUID> calls)
            throws SQLException, Breach {
        if (!hasTable(connection)) {
            return List.of();
        }
        try {
            return Sql.list(
                    connection,
                    "SELECT through_seq, call_id, previous, path, other FROM trail.kept_proof"
                            + " WHERE chain = ? AND call_id = ANY (?) ORDER BY through_seq, call_id",
                    row -> new Kept(
                            chain,
                            row.getLong(1),
                            row.getObject(2, UUID.class),
                            CallProof.hashes(row.getString(3)),
                            CallProof.parse(row.getString(4), row.getString(5))),
                    chain,
                    connection.createArrayOf("uuid", calls.toArray()));
        } catch (IllegalArgumentException e) {
            throw new Breach("a row of trail.kept_proof for chain " + chain + " was changed: " + e.getMessage());
        }
    }

    /** A command may meet a database that only release 0.1.0 has migrated. */
    private static boolean hasTable(Connection connection) throws SQLException {
        return !Sql.texts(connection, "SELECT 1 WHERE to_regclass('trail.kept_proof') IS NOT NULL")
                .isEmpty();
    }

    private void add(Connection connection, Stretch stretch, Set<UUID> calls) throws SQLException, IOException, Breach {
        if (stretch.stamped() == null) {
            return;
        }
        Map<UUID, List<Hash>> previous = new HashMap<>();
        CallTree tree = stretch.readTree(connection, (row, before) -> {
            UUID call = row.entry().callId();
            if (call != null && calls.contains(call)) {
                previous.computeIfAbsent(call, id -> new ArrayList<>()).add(before);
            }
        });
        tree.proofs(calls)
                .forEach((call, proof) -> proofs.add(new Kept(
                        stretch.chain(),
                        stretch.through().seq(),
                        call,
                        previous.getOrDefault(call, List.of()),
                        proof)));
    }
}
