package org.eatf.persistence.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.sql.DataSource;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Losses;
import org.eatf.persistence.internal.index.IndexFiles;
import org.eatf.persistence.internal.keys.KeyRecords;
import org.eatf.persistence.store.Sql;

/** The database and the checkpoints as they were at one moment, while the nodes go on writing. */
public final class Snapshot implements AutoCloseable {

    public static final String TABLES = "trail.session, trail.transfer, trail.event, trail.message";

    private static final int ATTEMPTS = 50;
    /** The SQLSTATEs of a missing schema, table and column. */
    private static final Set<String> MISSING = Set.of("3F000", "42P01", "42703");

    private final Connection connection;
    private final TrustedKeys keys;
    private final IndexFiles indexes;
    private final CheckpointFiles files;
    private final Losses losses;
    private final Map<String, Checkpoint> signedEnds;
    private final Map<String, Cut> cuts = new HashMap<>();
    private final Map<String, Position> keptProofs = new HashMap<>();

    public Snapshot(DataSource database, Anchors anchors) throws SQLException, IOException, Breach {
        indexes = IndexFiles.read(anchors.checkpointFolders());
        TrustedKeys given = TrustedKeys.read(anchors.publicKeys());
        connection = database.getConnection();
        try {
            files = begin(anchors.checkpointFolders());
            new SchemaCheck(connection).checkTables();
            // After the checkpoints, so that the key of each is known.
            keys = given.with(anchors.statements()).with(KeyRecords.read(connection));
            signedEnds = SignedEnds.read(connection, keys);
            readCuts();
            losses = new Losses(connection, keys);
        } catch (SQLException e) {
            connection.close();
            if (e.getSQLState() != null && MISSING.contains(e.getSQLState())) {
                throw new Breach("the record tables cannot be read: "
                        + StoreException.of(e).getMessage());
            }
            throw e;
        } catch (IOException | Breach e) {
            connection.close();
            throw e;
        }
    }

    public Connection connection() {
        return connection;
    }

    public IndexFiles indexes() {
        return indexes;
    }

    /** The chains that have checkpoints. */
    public Set<String> signedChains() {
        Set<String> chains = new TreeSet<>(files.chains());
        chains.addAll(signedEnds.keySet());
        return chains;
    }

    /** The given keys, and those that follow from them. */
    public TrustedKeys keys() {
        return keys;
    }

    /** A sentence for each chain whose last records could have been cut off unseen, since no file reaches that far. */
    public List<String> openEnds() {
        if (files.chains().isEmpty()) {
            return List.of("No checkpoints were given, so a chain that was cut short or removed would not show.");
        }
        return signedEnds.values().stream()
                .filter(end -> end.seq()
                        > Math.max(files.reach(end.chain()), start(end.chain()).seq()))
                .map(end -> "Chain " + end.chain() + " is signed up to record " + end.seq()
                        + ", but checkpoints outside the database reach only " + files.reach(end.chain())
                        + ": a cut after that would not show.")
                .toList();
    }

    public Checkpoints checkpoints(String chain) throws IOException, Breach {
        Checkpoints checkpoints = files.open(chain, keys);
        Optional.ofNullable(signedEnds.get(chain)).ifPresent(checkpoints::addFromDatabase);
        losses.borders(chain).forEach(checkpoints::addBorder);
        return checkpoints;
    }

    public Losses losses() {
        return losses;
    }

    public Optional<Cut> cut(String chain) {
        return Optional.ofNullable(cuts.get(chain));
    }

    /** For each chain, the number and the hash of its rows in {@code trail.kept_proof}, as a purge last signed them. */
    public Map<String, Position> keptProofs() {
        return Map.copyOf(keptProofs);
    }

    /** Where the unbroken part of the chain begins. */
    public Position start(String chain) {
        return cut(chain).map(cut -> cut.purged().position()).orElse(Position.START);
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            connection.rollback();
            connection.setAutoCommit(true);
        }
    }

    /** A batch is signed before it is committed, so heads that did not change cover all that the snapshot sees. */
    private CheckpointFiles begin(List<Path> folders) throws SQLException, IOException {
        connection.setAutoCommit(false);
        for (int attempt = 1; ; attempt++) {
            // Whoever owns the database may have set other defaults, to change what a query sees or shows.
            Sql.run(
                    connection,
                    "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL search_path = pg_catalog;"
                            + " SET LOCAL row_security = off; SET LOCAL extra_float_digits = 3; SET LOCAL jit = off;"
                            + " SET LOCAL lock_timeout = '30s'; SET LOCAL TIME ZONE 'UTC';"
                            // Dropping a partition is not hidden by a snapshot, so a purge must wait.
                            + " LOCK TABLE " + TABLES + " IN ACCESS SHARE MODE");
            CheckpointFiles before = CheckpointFiles.read(folders);
            Sql.run(connection, "SELECT 1");
            if (before.heads().equals(CheckpointFiles.read(folders).heads())) {
                return before;
            }
            if (attempt == ATTEMPTS) {
                throw new IOException("the checkpoints change faster than the database answers; try again");
            }
            connection.rollback();
        }
    }

    private void readCuts() throws SQLException {
        List<byte[]> purges = Sql.list(
                connection,
                "SELECT data FROM trail.event WHERE call_id IS NULL AND kind = ? AND data IS NOT NULL",
                row -> row.getBytes(1),
                Event.PURGED);
        List<Cut> signed = purges.stream()
                .flatMap(data -> Cut.decode(data, keys).stream())
                .sorted(Comparator.comparingLong((Cut cut) -> cut.purged().seq())
                        .thenComparing(cut -> cut.purged().at()))
                .toList();
        List<Checkpoint> lines =
                purges.stream().flatMap(data -> Cut.lines(data).stream()).toList();
        UndonePurges undone = new UndonePurges(connection, keys);
        for (Cut cut : signed) {
            if (!undone.undid(cut)) {
                cuts.put(cut.purged().chain(), cut);
                cut.proofs(lines, keys)
                        .ifPresent(digest -> keptProofs.put(cut.purged().chain(), digest));
            }
        }
    }
}
