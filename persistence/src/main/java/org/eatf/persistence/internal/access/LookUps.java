package org.eatf.persistence.internal.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.files.ProcessLock;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.shipping.Shipper;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * The chain of a data directory's reports and exports, which retention purges like a node's. No writer waits for another:
 * the one that holds the lock stores the records of all.
 */
public final class LookUps {

    private static final String TAKEN = "another process is storing the look-ups";
    private static final int MOST_ROUNDS = 20;
    private static final int COMMAND_TIMEOUT_MILLIS = 5000;

    private interface Storing {
        void store(Chain chain, Journal journal) throws IOException, StoreException;
    }

    private final AuditFolder audit;
    private final LookUpFolder folder;
    private final String node;
    private final Duration keep;
    private final DataSource writer;
    private final Clock clock;
    private boolean owned = true;

    /** @param keep for how long stored records stay on the disk, for a database that loses them */
    public LookUps(AuditFolder audit, String node, Duration keep, DataSource writer, Clock clock) {
        this.audit = audit;
        this.folder = new LookUpFolder(audit);
        this.node = node;
        this.keep = keep;
        this.writer = writer;
        this.clock = clock;
    }

    /** Where the records wait. */
    public Path folder() {
        return folder.root();
    }

    /** Once this returns, the record reaches the trail even if the command is killed. */
    public void add(Event event) throws IOException {
        owned = folder.add(event);
    }

    /**
     * Stores what waits. A command may have been pointed at a restored copy, or at another installation's database, so it
     * leaves one alone that is not as expected.
     *
     * @param embedded whether the database lies in the data directory, and so cannot be another's
     */
    public void storeAsCommand(boolean embedded) throws IOException, StoreException {
        if (!owned) {
            // The service could not use the files that this would write.
            throw new IOException("the data directory belongs to another account");
        }
        TrailStore store = new JdbcTrailStore(writer, LookUps::boundWaits);
        boolean stored = inRounds((chain, journal) -> {
            if (!chain.continuesIn(store)) {
                throw new IOException("the database lacks earlier records of this data directory");
            }
            if (!embedded && chain.storedFrame() == 0 && !knowsThisNode()) {
                throw new IOException("the database has no record of this data directory's node");
            }
            ship(chain, journal, store);
        });
        if (!stored) {
            // It fails as the lock's holder will, if the database takes no records.
            store.end("");
        }
    }

    /** Stores what commands could not, their counts that are due, and again what the database has lost. */
    public void storeAsServer() throws IOException, StoreException {
        if (Files.isDirectory(folder.root())) {
            TrailStore store = new JdbcTrailStore(writer);
            inRounds((chain, journal) -> {
                if (!chain.continuesIn(store) || journal.lastNumber() > chain.storedFrame()) {
                    ship(chain, journal, store);
                }
            });
        }
    }

    /** False if another has the lock. Each holder looks again after it has let go, so no record is left behind. */
    private boolean inRounds(Storing storing) throws IOException, StoreException {
        for (int round = 0;
                round < MOST_ROUNDS && (round == 0 || !folder.waiting().isEmpty());
                round++) {
            try (ProcessLock lock = tryLock()) {
                if (lock == null) {
                    return round > 0;
                }
                Chain chain = Chain.ofLookUps(audit, folder.root(), node, keep);
                folder.journalWaiting(chain.offeredFrame(), clock.instant());
                try (Journal journal = folder.journal(chain.offeredFrame())) {
                    storing.store(chain, journal);
                }
            }
        }
        return true;
    }

    private @Nullable ProcessLock tryLock() throws IOException {
        try {
            return ProcessLock.take(folder.root().resolve("lock"), TAKEN);
        } catch (IOException e) {
            if (TAKEN.equals(e.getMessage())) {
                return null;
            }
            throw e;
        }
    }

    private void ship(Chain chain, Journal journal, TrailStore store) throws IOException, StoreException {
        try (Shipper shipper = new Shipper(journal, chain, store, clock)) {
            boolean more = true;
            while (more) {
                more = shipper.ship(false);
            }
        }
    }

    /** In any other database, a chain that this key has signed would make the trail fail to verify. */
    private boolean knowsThisNode() throws IOException, StoreException {
        try (Stream<Path> files = Files.list(audit.checkpoints());
                Connection connection = writer.getConnection()) {
            Object chains = files.map(file -> String.valueOf(file.getFileName()).replaceFirst("\\.head$", ""))
                    .toArray(String[]::new);
            return !Sql.texts(connection, "SELECT chain FROM trail.chain_end WHERE chain = ANY (?)", chains)
                    .isEmpty();
        } catch (SQLException e) {
            throw StoreException.of(e);
        }
    }

    /** A purge locks the tables, and a commit may wait for a synchronous standby. The record can wait instead. */
    private static void boundWaits(Connection connection) throws SQLException {
        connection.setNetworkTimeout(Runnable::run, COMMAND_TIMEOUT_MILLIS);
        Sql.run(connection, "SET LOCAL lock_timeout = '200ms'");
    }
}
