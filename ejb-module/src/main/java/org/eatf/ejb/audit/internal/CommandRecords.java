package org.eatf.ejb.audit.internal;

import java.io.IOException;
import java.time.Clock;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.access.LookUps;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** Stores the records of reports and exports that their commands could not, or that the database has lost. */
public final class CommandRecords implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(CommandRecords.class.getName());
    private static final long PERIOD_SECONDS = 5;

    private final LookUps lookUps;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(CommandRecords::daemon);
    private boolean failing;

    @SuppressWarnings("FutureReturnValueIgnored") // It catches its own failures.
    public CommandRecords(Settings settings, DataSource writer) {
        lookUps = new LookUps(
                new AuditFolder(settings.dataDir()),
                settings.node(),
                settings.get(Catalogue.AUDIT_JOURNAL_KEEP),
                writer,
                Clock.systemUTC());
        thread.scheduleWithFixedDelay(this::store, 1, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        // No interrupt: it would close a file channel that the thread is writing to.
        thread.shutdown();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "eatf-audit-lookups");
        thread.setDaemon(true);
        return thread;
    }

    private void store() {
        try {
            lookUps.storeAsServer();
            failing = false;
        } catch (StoreException e) {
            // The node's writer meets the same database, and raises the alarm.
            LOG.log(System.Logger.Level.DEBUG, "The records of reports wait: " + e.getMessage());
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.log(System.Logger.Level.WARNING, "Cannot store the records of reports, will try again: " + e);
            }
            failing = true;
        }
    }
}
