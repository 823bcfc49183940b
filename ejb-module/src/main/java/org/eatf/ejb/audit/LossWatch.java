package org.eatf.ejb.audit;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.internal.Losses;
import org.eatf.persistence.internal.keys.StatementFile;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.persistence.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Stores again the holds and purges that the database has lost, which no command may come to do, and reads the trail for
 * what the alarms say. They rest on the trail so that they outlast a restart, and cover every chain. One thread runs it.
 */
final class LossWatch implements Runnable {

    private static final System.Logger LOG = System.getLogger(LossWatch.class.getName());
    private static final Duration RECENT = Duration.ofMinutes(5);

    private final DataSource database;
    private final AuditFolder folder;
    private final String node;
    private final Clock clock;
    private boolean complained;
    private volatile boolean holdsMissing;
    private volatile @Nullable String wentBack;
    private volatile @Nullable String unacknowledged;

    LossWatch(DataSource database, AuditFolder folder, String node, Clock clock) {
        this.database = database;
        this.folder = folder;
        this.node = node;
        this.clock = clock;
    }

    /** A database that fails has an alarm of its own, and the others stay as they were. */
    @Override
    public void run() {
        try {
            mendAdministration();
            complained = false;
        } catch (IOException | RuntimeException e) {
            LOG.log(
                    complained ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    "Cannot see to it that the database has this node's holds and purges: " + e);
            complained = true;
        } catch (StoreException e) {
            LOG.log(System.Logger.Level.DEBUG, "Cannot check the chain of holds and purges", e);
        }
        try {
            read();
        } catch (IOException | SQLException | RuntimeException e) {
            LOG.log(System.Logger.Level.DEBUG, "Cannot look for losses in the audit trail", e);
        }
    }

    Optional<String> wentBack() {
        return holdsMissing
                ? Optional.of("it lacks holds or purges of this node, which are not stored again yet")
                : Optional.ofNullable(wentBack);
    }

    Optional<String> unacknowledged() {
        return Optional.ofNullable(unacknowledged);
    }

    private void mendAdministration() throws IOException, StoreException {
        // Taking the lock each time would make commands fail now and then.
        holdsMissing = Chain.isAdministrationBehind(folder, new JdbcTrailStore(database));
        if (holdsMissing) {
            try (Administration administration = new Administration(database, folder, node, "", clock)) {
                administration.mend();
                holdsMissing = false;
            }
        }
    }

    private void read() throws IOException, SQLException {
        TrustedKeys keys = TrustedKeys.read(List.of(folder.publicKey())).with(StatementFile.read(folder.checkpoints()));
        try (Connection connection = database.getConnection()) {
            List<String> recent = Sql.texts(
                    connection,
                    "SELECT detail FROM trail.event WHERE call_id IS NULL AND kind = ? AND at > ? ORDER BY at DESC",
                    Event.DATABASE_WENT_BACK,
                    Sql.timestamp(clock.instant().minus(RECENT)));
            wentBack = recent.isEmpty() ? null : recent.get(0);
            List<Loss> open = new Losses(connection, keys).unacknowledged(connection);
            unacknowledged = open.isEmpty()
                    ? null
                    : open.get(0).describe() + (open.size() > 1 ? ", and " + (open.size() - 1) + " more losses" : "");
        }
    }
}
