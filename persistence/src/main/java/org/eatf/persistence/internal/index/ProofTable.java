package org.eatf.persistence.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Snapshot;
import org.jspecify.annotations.Nullable;

/** Reads {@code trail.kept_proof}, and holds it against the digests that the purges have signed. */
public final class ProofTable {

    /** One call in one stretch of a chain, as the table has it. The texts may be anything. */
    public record Kept(
            UUID call,
            long throughSeq,
            String previous,
            String path,
            @Nullable String other) {

        /** For each of the call's records there, the hash of the record before. Throws as {@link #proof} does. */
        public List<Hash> previousHashes() {
            return CallProof.hashes(previous);
        }

        /** Throws {@link IllegalArgumentException} if the row is malformed. */
        public CallProof proof() {
            return CallProof.parse(path, other);
        }

        /** Counts this row, and chains it to those before. */
        Position after(Position before) {
            String row = String.join(",", call.toString(), Long.toString(throughSeq), previous, path)
                    + (other == null ? "" : "," + other);
            // With the lengths, no text can pass for a part of its neighbour.
            String lengths = previous.length() + "," + path.length() + ",";
            return new Position(before.seq() + 1, Hash.over(before.hash().bytes(), (lengths + row).getBytes(UTF_8)));
        }
    }

    private static final int FETCH_SIZE = 256;
    private static final String ROWS =
            "SELECT call_id, through_seq, previous, path, other FROM trail.kept_proof WHERE chain = ?";
    private static final String IN_ORDER = " ORDER BY through_seq, call_id";
    private static final String COLUMNS = "SELECT attname || ' ' || atttypid::regtype || ' ' || attnotnull"
            + " FROM pg_attribute JOIN pg_class c ON c.oid = attrelid WHERE attrelid = to_regclass('trail.kept_proof')"
            + " AND relkind = 'r' AND NOT relrowsecurity AND attnum > 0 AND NOT attisdropped ORDER BY attnum";
    private static final List<String> AS_MIGRATED = List.of(
            "call_id uuid true",
            "chain text true",
            "through_seq bigint true",
            "previous text true",
            "path text true",
            "other text false");

    private ProofTable() {}

    /** A breach for each chain whose rows are not those that were signed. */
    public static List<String> breaches(Snapshot snapshot) throws SQLException {
        Set<String> chains = new TreeSet<>(snapshot.keptProofs().keySet());
        if (exists(snapshot.connection())) {
            chains.addAll(Sql.texts(snapshot.connection(), "SELECT DISTINCT chain FROM trail.kept_proof"));
        }
        List<String> breaches = new ArrayList<>();
        for (String chain : chains) {
            breaches.addAll(breaches(snapshot, chain));
        }
        return breaches;
    }

    /** One or none. */
    public static List<String> breaches(Snapshot snapshot, String chain) throws SQLException {
        Position signed = snapshot.keptProofs().getOrDefault(chain, Position.START);
        Position found = digest(snapshot.connection(), chain, row -> true);
        return found.equals(signed)
                ? List.of()
                : List.of("the " + found.seq() + " rows of trail.kept_proof for chain " + chain + " are not the "
                        + signed.seq() + " that a purge signed: one was changed, removed or inserted");
    }

    /** In the order of their stretches. */
    public static List<Kept> read(Connection connection, String chain, Collection<UUID> calls) throws SQLException {
        if (!exists(connection)) {
            return List.of();
        }
        return Sql.list(
                connection,
                ROWS + " AND call_id = ANY (?)" + IN_ORDER,
                ProofTable::kept,
                chain,
                connection.createArrayOf("uuid", calls.toArray()));
    }

    /** The number and the hash of some of a chain's rows, in constant memory. It needs an open transaction. */
    static Position digest(Connection connection, String chain, Predicate<Kept> counts) throws SQLException {
        Position digest = Position.START;
        if (!exists(connection)) {
            return digest;
        }
        try (PreparedStatement query = connection.prepareStatement(ROWS + IN_ORDER)) {
            query.setString(1, chain);
            query.setFetchSize(FETCH_SIZE);
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    Kept row = kept(rows);
                    digest = counts.test(row) ? row.after(digest) : digest;
                }
            }
        }
        return digest;
    }

    /** Not in a database that only release 0.1.0 has migrated. A table that was altered counts as none. */
    static boolean exists(Connection connection) throws SQLException {
        return Sql.texts(connection, COLUMNS).containsAll(AS_MIGRATED);
    }

    private static Kept kept(ResultSet row) throws SQLException {
        return new Kept(
                row.getObject(1, UUID.class), row.getLong(2), row.getString(3), row.getString(4), row.getString(5));
    }
}
