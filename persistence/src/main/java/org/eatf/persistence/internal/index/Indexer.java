package org.eatf.persistence.internal.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.keys.NodeKeys;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.RowCursor;
import org.jspecify.annotations.Nullable;

/**
 * Writes the indexes of a data directory's chains. What the server stores it indexes from memory. The rest, which a
 * command wrote or a crash left over, it reads from the database and holds against a checkpoint. One thread writes; any
 * may report a batch.
 */
public final class Indexer {

    private static final System.Logger LOG = System.getLogger(Indexer.class.getName());
    /** More than a crash leaves over. What lies further back, as after an upgrade, stays without an index. */
    private static final long MOST_READ = 250_000;

    private final AuditFolder folder;
    private final DataSource database;
    private final Clock clock;
    private final OpenStretches open = new OpenStretches();
    private final Set<String> unreadable = new HashSet<>();

    public Indexer(AuditFolder folder, DataSource database, Clock clock) {
        this.folder = folder;
        this.database = database;
        this.clock = clock;
    }

    /** Takes a committed batch, which follows {@code before}. It costs one SHA-256 for each record. */
    public void stored(Position before, List<Row> rows) {
        open.add(before, rows);
    }

    /** Indexes the stretches that are full, and returns whether there was one. */
    public boolean indexFull() throws IOException {
        boolean any = false;
        for (OpenStretches.Gathered next = open.take(); next != null; next = open.take()) {
            Stretch stretch = next.stretch();
            Position last = indexedThrough(stretch.chain());
            if (stretch.after().seq() < last.seq()) {
                indexFromDatabase(stretch.chain(), stretch.through());
            } else {
                indexFromDatabase(stretch.chain(), stretch.after());
                write(sign(stretch, next.tree()));
            }
            any = true;
        }
        return any;
    }

    /** Indexes every chain up to its end, and returns whether there was anything to do. */
    public boolean indexAll() throws IOException {
        open.close();
        boolean any = indexFull();
        for (Checkpoint head : heads(folder.checkpoints())) {
            if (!open.follows(head.chain())
                    && head.seq() > indexedThrough(head.chain()).seq()
                    && isOwn(head)) {
                indexFromDatabase(head.chain(), head.position());
                any = true;
            }
        }
        return any;
    }

    /** How far the chains in a folder of checkpoints say that they are stored, unchecked. */
    public static List<Checkpoint> heads(Path checkpoints) throws IOException {
        List<Checkpoint> heads = new ArrayList<>();
        if (!Files.isDirectory(checkpoints)) {
            return heads;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(checkpoints, "*.head")) {
            for (Path file : files) {
                Files.readString(file, ISO_8859_1)
                        .lines()
                        .flatMap(line -> Checkpoint.parse(line).stream())
                        .filter(checkpoint -> checkpoint.claim() == Checkpoint.Claim.STORED)
                        .forEach(heads::add);
            }
        }
        return heads;
    }

    private boolean isOwn(Checkpoint head) throws IOException {
        return new NodeKeys(folder).hasSigned(head.line());
    }

    private Position indexedThrough(String chain) throws IOException {
        return IndexLog.ofIndexes(folder.checkpoints(), chain)
                .last()
                .map(last -> last.index().through())
                .orElse(Position.START);
    }

    /** A failure leaves the records without an index. An export can do without, and a later index still fixes them. */
    private void indexFromDatabase(String chain, Position through) throws IOException {
        Optional<Index> index = signFromDatabase(chain, indexedThrough(chain), through);
        if (index.isPresent()) {
            write(index.get());
        }
    }

    /** An index of the records between two positions, if the database has the last of them as they were signed. */
    public Optional<Index> signFromDatabase(String chain, Position indexed, Position through) throws IOException {
        long after = Math.max(indexed.seq(), through.seq() - MOST_READ);
        if (after >= through.seq()) {
            return Optional.empty();
        }
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            try {
                Sql.run(connection, "SET LOCAL statement_timeout = '30s'; SET LOCAL extra_float_digits = 3");
                Stretch stretch =
                        Stretch.between(chain, beginning(connection, chain, indexed, after, through), through);
                Index index = sign(stretch, stretch.readTree(connection, (row, previous) -> {}));
                unreadable.remove(chain);
                return Optional.of(index);
            } finally {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        } catch (SQLException e) {
            note(chain, StoreException.of(e).getMessage());
        } catch (Breach e) {
            note(chain, e.getMessage());
        }
        return Optional.empty();
    }

    /** Where the last index ends, if the records go on from there; else at the first record behind the last one missing. */
    private static Position beginning(
            Connection connection, String chain, Position indexed, long after, Position through)
            throws SQLException, Breach {
        String firstOfLastRun = "SELECT max(seq) FROM (SELECT seq, lag(seq) OVER (ORDER BY seq) AS before FROM "
                + Schema.ALL_RECORDS + " WHERE chain = ? AND seq > ? AND seq <= ?) numbers"
                + " WHERE before IS DISTINCT FROM seq - 1";
        long seq = Sql.list(connection, firstOfLastRun, row -> row.getLong(1), chain, after, through.seq())
                .get(0);
        if (indexed.seq() == seq - 1) {
            return indexed;
        }
        try (RowCursor rows = new RowCursor(connection, chain, seq - 1, seq)) {
            Row row = rows.next();
            if (row == null || seq == through.seq()) {
                throw Breach.of(chain, after + 1, through.seq(), "is not in the database");
            }
            return row.position();
        }
    }

    private Index sign(Stretch stretch, CallTree tree) throws IOException {
        return Index.sign(SigningKey.load(folder), stretch, tree.root(), clock.instant());
    }

    private void write(Index index) throws IOException {
        IndexLog.ofIndexes(folder.checkpoints(), index.chain()).append(new StampedIndex(index, null));
    }

    private void note(String chain, @Nullable String cause) {
        if (unreadable.add(chain)) {
            LOG.log(System.Logger.Level.INFO, "Some records of audit chain " + chain + " have no index: " + cause);
        }
    }
}
