package org.eatf.ejb.audit;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.files.ProcessLock;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.internal.index.Indexer;
import org.eatf.persistence.journal.Journal;
import org.eatf.persistence.shipping.Shipper;
import org.eatf.persistence.shipping.Spool;
import org.jspecify.annotations.Nullable;

/** The running audit trail of a node: its files and its threads. */
final class Recording {

    private static final System.Logger LOG = System.getLogger(Recording.class.getName());
    private static final long SYNC_MILLIS = 75;
    private static final long LOW_BYTES = 1L << 30;
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final AuditFolder folder;
    private final DataDisk disk;
    private final BacklogAge backlogAge;
    private final ProcessLock lock;
    private final Chain chain;
    private final Journal journal;
    private final Spool spool;
    private final Shipper shipper;
    private final Recorder recorder;
    private final WriterLoop writer;
    private final Thread writerThread;
    private final ScheduledExecutorService syncing = scheduler("eatf-audit-sync");
    private final ScheduledExecutorService housekeeping = scheduler("eatf-audit-housekeeping");
    private final ScheduledExecutorService counting = scheduler("eatf-audit-counts");
    private final ScheduledExecutorService purging = scheduler("eatf-audit-retention");
    private final ScheduledExecutorService decoding = scheduler("eatf-audit-decoding");
    private final ScheduledExecutorService watching = scheduler("eatf-audit-losses");
    private volatile @Nullable Retention retention;
    private volatile long freeBytes;

    /** Opens the journal and starts the threads. It does not wait for the database. The disk is closed with it. */
    Recording(
            AuditFolder folder,
            DataDisk disk,
            String node,
            TrailStore store,
            WriterLoop.Preparation preparation,
            Clock clock,
            InstantSource steady,
            Duration keep)
            throws IOException {
        this.folder = folder;
        this.disk = disk;
        lock = lock(folder, disk);
        try {
            chain = Chain.ofNode(folder, node, keep);
            journal = new Journal(folder.journal(), chain.offeredFrame(), disk::create);
            backlogAge = new BacklogAge(steady, clock.instant(), journal.lastNumber());
            spool = new Spool(folder, journal, clock, disk);
        } catch (IOException e) {
            disk.close();
            lock.close();
            throw e;
        }
        disk.reportTo(spool::add);
        journal.onDamage(detail -> disk.foundDamage(null, detail));
        shipper = new Shipper(journal, chain, store, clock);
        writer = new WriterLoop(shipper, preparation, () -> chain.check(store), steady);
        recorder = new Recorder(spool::add, disk, clock, steady, this::status);
        writerThread = daemon(writer, "eatf-audit-writer");
        freeBytes = folder.journal().toFile().getUsableSpace();
        start();
    }

    Recorder recorder() {
        return recorder;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It catches its own failures.
    void schedule(Retention purge) {
        retention = purge;
        purging.scheduleWithFixedDelay(purge, 1, 60, TimeUnit.MINUTES);
    }

    /** It waits for the writer, which migrates the database and reports its outages. */
    @SuppressWarnings("FutureReturnValueIgnored") // It catches its own failures.
    void schedule(Decoding backlog) {
        Runnable whenStoring = () -> {
            if (shipper.stored() > 0 && writer.problem() == null) {
                backlog.run();
            }
        };
        decoding.scheduleWithFixedDelay(whenStoring, 2, 5, TimeUnit.SECONDS);
    }

    void tell(Indexer indexer) {
        chain.onStored(indexer::stored);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It catches its own failures.
    void schedule(LossWatch watch) {
        watching.scheduleWithFixedDelay(watch, 5, 5, TimeUnit.SECONDS);
    }

    AuditStatus status() {
        long backlog = shipper.backlog();
        Duration age =
                backlog == 0 ? Duration.ZERO : backlogAge.of(journal.lastNumber() - backlog + 1, shipper.oldest());
        String stall = disk.stall();
        // The writer uses the disk too, so its silence then says nothing of the database.
        String problem = stall == null ? writer.problem() : writer.lastFailure();
        DataDisk.Damage damage = disk.damage();
        AuditStatus.Disk space = freeBytes < LOW_BYTES ? AuditStatus.Disk.LOW : AuditStatus.Disk.OK;
        Checkpoint checkpoint = chain.latestCheckpoint();
        Retention purge = retention;
        return new AuditStatus(
                backlog,
                age,
                problem == null,
                problem,
                spool.isFailing() ? AuditStatus.Disk.FULL : space,
                freeBytes,
                shipper.stored(),
                spool.lost(),
                shipper.refused(),
                checkpoint == null ? 0 : checkpoint.seq(),
                checkpoint == null ? null : checkpoint.at(),
                purge == null ? null : purge.problem(),
                stall,
                damage.count(),
                damage.detail());
    }

    /** Gives the database a few seconds to take the rest, which otherwise waits for the next start. */
    void stop() {
        purging.shutdownNow();
        decoding.shutdownNow();
        watching.shutdown();
        syncing.shutdown();
        housekeeping.shutdown();
        counting.shutdown();
        if (!disk.finish(this::writeTheRest)) {
            LOG.log(
                    System.Logger.Level.ERROR,
                    "The disk is stalled, and the stop leaves " + spool.unwritten() + " audit records unwritten");
        }
        disk.close();
    }

    private void writeTheRest() {
        try (lock;
                journal;
                shipper) {
            syncing.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            housekeeping.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            recorder.housekeep(true);
            spool.stop();
            writer.finish();
            writerThread.join(STOP_TIMEOUT.toMillis());
            writerThread.interrupt();
        } catch (IOException e) {
            LOG.log(System.Logger.Level.WARNING, "Cannot close the audit journal: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // They catch their own failures.
    private void start() {
        noteBacklog();
        syncing.scheduleAtFixedRate(() -> disk.watch(spool::sync), 0, SYNC_MILLIS, TimeUnit.MILLISECONDS);
        housekeeping.scheduleWithFixedDelay(this::housekeep, 1, 1, TimeUnit.SECONDS);
        // It frees memory, and so must not wait behind a stalled disk.
        counting.scheduleWithFixedDelay(() -> recorder.housekeep(false), 1, 1, TimeUnit.SECONDS);
        writerThread.start();
    }

    private void housekeep() {
        disk.watch(spool::tend);
        noteBacklog();
        chain.freeSpace();
        freeBytes = folder.journal().toFile().getUsableSpace();
    }

    private void noteBacklog() {
        backlogAge.note(journal.lastNumber(), shipper.backlog());
    }

    private static ProcessLock lock(AuditFolder folder, DataDisk disk) throws IOException {
        try {
            folder.create();
            return ProcessLock.take(
                    folder.journal().resolve("lock"), "another EATF is using the audit journal in " + folder.journal());
        } catch (IOException e) {
            disk.close();
            throw e;
        }
    }

    private static ScheduledExecutorService scheduler(String name) {
        return Executors.newSingleThreadScheduledExecutor(work -> daemon(work, name));
    }

    private static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
