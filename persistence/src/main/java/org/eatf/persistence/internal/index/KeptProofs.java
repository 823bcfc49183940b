package org.eatf.persistence.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.index.HeldSpans.Span;
import org.eatf.persistence.internal.index.ProofTable.Kept;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;

/**
 * Works out what ties each held call to its indexes and time stamps, once the records around it are purged.
 * Only the calls of one stretch are in memory at a time.
 */
public final class KeptProofs implements Closeable {

    /** As PostgreSQL sorts them. */
    private static final Comparator<UUID> BY_BYTES = Comparator.comparing(
                    UUID::getMostSignificantBits, Long::compareUnsigned)
            .thenComparing(UUID::getLeastSignificantBits, Long::compareUnsigned);

    private final ProofFile file;
    private final Map<String, Position> digests = new HashMap<>();
    /** The rows of earlier purges lie before it. */
    private final Map<String, Long> firstNew = new HashMap<>();

    /** The new rows wait in this folder. */
    public KeptProofs(Path folder) {
        file = new ProofFile(folder);
    }

    /** For a chain that is to be purged up to record {@code through}. Earlier proofs stay if their call is spared. */
    public void add(Snapshot snapshot, String chain, long through, Set<UUID> spared) throws SQLException, IOException {
        long start = snapshot.start(chain).seq();
        Walk walk = new Walk(snapshot.connection(), chain, spared);
        if (through > start && !spared.isEmpty() && ProofTable.exists(snapshot.connection())) {
            try (HeldSpans spans = new HeldSpans(snapshot.connection(), chain, start, through);
                    Stretches stretches = new Stretches(snapshot, chain)) {
                walk.run(spans, stretches, start, through);
            } catch (Breach unprovable) {
                // Only a purge despite a breach gets here, and its record names that.
            }
        }
        walk.beginAt(Long.MAX_VALUE);
    }

    /** The number and the hash of the rows that a chain will have. */
    public Position digest(String chain) {
        return digests.getOrDefault(chain, Position.START);
    }

    /** In the purge's transaction. The proofs of calls not in the table {@code spared} go with their records. */
    public void store(Connection connection, String spared) throws SQLException {
        if (!ProofTable.exists(connection)) {
            return;
        }
        Sql.run(
                connection,
                "DELETE FROM trail.kept_proof p WHERE NOT EXISTS (SELECT FROM " + spared
                        + " s WHERE s.call_id = p.call_id)");
        Sql.run(
                connection,
                "DELETE FROM trail.kept_proof WHERE chain <> ALL (?)",
                connection.createArrayOf("text", firstNew.keySet().toArray()));
        for (Map.Entry<String, Long> chain : firstNew.entrySet()) {
            String delete = "DELETE FROM trail.kept_proof WHERE chain = ? AND through_seq >= ?";
            Sql.run(connection, delete, chain.getKey(), chain.getValue());
        }
        try {
            file.insert(connection);
        } catch (IOException e) {
            throw new SQLException("the proofs of the held calls cannot be read back: " + e, "58030", e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Through the stretches of one chain. */
    private final class Walk {

        private final Connection connection;
        private final String chain;
        private final Set<UUID> spared;
        private final Map<UUID, Span> open = new HashMap<>();
        /** For how many stretches in a row an open call has had no record. */
        private final Map<UUID, Integer> silent = new HashMap<>();

        Walk(Connection connection, String chain, Set<UUID> spared) {
            this.connection = connection;
            this.chain = chain;
            this.spared = spared;
        }

        void run(HeldSpans spans, Stretches stretches, long start, long through)
                throws SQLException, IOException, Breach {
            Span next = spans.next();
            for (long reached = start; reached < through && (next != null || !open.isEmpty()); ) {
                long seq = open.isEmpty() && next != null ? Math.max(next.first(), reached + 1) : reached + 1;
                Stretch stretch = stretches.around(seq);
                long end = stretch.through().seq();
                for (; next != null && next.first() <= end; next = spans.next()) {
                    open.put(next.call(), next);
                }
                if (stretch.stamped() != null && stretch.after().seq() < through) {
                    prove(stretch);
                }
                open.values().removeIf(span -> span.last() <= end);
                silent.keySet().retainAll(open.keySet());
                reached = end;
            }
        }

        /** The digest begins with the earlier rows that stay. */
        void beginAt(long seq) throws SQLException {
            if (firstNew.putIfAbsent(chain, seq) == null) {
                digests.put(
                        chain,
                        ProofTable.digest(
                                connection, chain, row -> row.throughSeq() < seq && spared.contains(row.call())));
            }
        }

        private void prove(Stretch stretch) throws SQLException, IOException, Breach {
            Map<UUID, List<Hash>> previous = new HashMap<>();
            CallTree tree = stretch.readTree(connection, (row, before) -> {
                UUID call = row.entry().callId();
                if (call != null && open.containsKey(call)) {
                    previous.computeIfAbsent(call, id -> new ArrayList<>()).add(before);
                }
            });
            open.keySet().forEach(call -> silent.merge(call, 1, Integer::sum));
            previous.keySet().forEach(silent::remove);
            List<UUID> calls = open.keySet().stream()
                    .filter(call -> silent.getOrDefault(call, 0) <= CallSpans.MOST_EMPTY)
                    .sorted(BY_BYTES)
                    .toList();
            beginAt(stretch.through().seq());
            for (Map.Entry<UUID, CallProof> proof : tree.proofs(calls).entrySet()) {
                Kept row = new Kept(
                        proof.getKey(),
                        stretch.through().seq(),
                        CallProof.text(previous.getOrDefault(proof.getKey(), List.of())),
                        proof.getValue().pathText(),
                        proof.getValue().otherText());
                file.add(chain, row);
                digests.put(chain, row.after(digest(chain)));
            }
        }
    }
}
