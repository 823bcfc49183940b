package org.eatf.persistence.shipping;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.files.StateFile;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.journal.Journal;
import org.jspecify.annotations.Nullable;

/**
 * Takes notes from the call's path into the journal, and never fails. While the journal cannot be written it keeps what it
 * can in memory and counts the rest, and afterwards it states the gap. It also records when the service started and
 * stopped. Any thread may add. The spool's own lock is held while writing, and adding does not take it.
 */
public final class Spool {

    private static final System.Logger LOG = System.getLogger(Spool.class.getName());
    private static final int RESERVE_BYTES = 16 << 20;

    /** What the next start needs to know if this run ends without warning. */
    private record Heartbeat(
            Instant aliveAt, boolean stopped, @Nullable Instant gapSince, long lost) {

        byte[] encode() {
            BinaryWriter out = new BinaryWriter();
            out.time("alive", aliveAt);
            out.flag("stopped", stopped);
            out.time("gap", gapSince);
            out.number(lost);
            return out.toBytes();
        }

        static Heartbeat decode(byte[] bytes) {
            BinaryReader in = new BinaryReader(bytes);
            return new Heartbeat(
                    FieldReader.required("alive", in::time),
                    FieldReader.required("stopped", in::flag),
                    in.time("gap"),
                    in.number());
        }
    }

    private final Journal journal;
    private final DataDisk disk;
    private final StateFile heartbeat;
    private final Clock clock;
    private final WaitingNotes waiting;
    private final Runnable changed;

    /** Where an earlier run's gap began, until the journal has its statement. */
    private volatile @Nullable Instant inheritedGap;

    private volatile boolean writeFailing;
    private volatile boolean syncFailing;

    /** Whoever adds a note writes it. */
    public Spool(AuditFolder folder, Journal journal, Clock clock) throws IOException {
        this(folder, journal, clock, DataDisk.direct(RESERVE_BYTES));
    }

    /** Adding never waits for the disk, and a note survives the process after {@link DataDisk#awaitWritten}. */
    public Spool(AuditFolder folder, Journal journal, Clock clock, DataDisk disk) throws IOException {
        this.journal = journal;
        this.disk = disk;
        this.clock = clock;
        heartbeat = new StateFile(folder.journal().resolve("alive.state"));
        waiting = new WaitingNotes(disk.queueBytes(), clock);
        changed = disk.serveRecords(this::writeUnlessFailing);
        byte[] saved = heartbeat.content();
        recordStart(saved == null ? null : Heartbeat.decode(saved));
        write();
        saveHeartbeat(false);
    }

    public void add(Entry entry) {
        add(new Note.Ready(entry));
    }

    public void add(Note note) {
        waiting.add(note);
        changed.run();
    }

    public boolean isFailing() {
        return writeFailing || syncFailing;
    }

    /** How many records were dropped since the start. */
    public long lost() {
        return waiting.droppedInAll();
    }

    /** How many records are in memory only. */
    public int unwritten() {
        return waiting.size();
    }

    public void sync() {
        try {
            journal.sync();
            syncFailing = false;
        } catch (IOException e) {
            if (!syncFailing) {
                LOG.log(System.Logger.Level.ERROR, "Cannot sync the audit journal: " + e.getMessage());
            }
            syncFailing = true;
        }
    }

    /** To be called every second: tries a failed journal again, and notes that the service is alive. */
    public void tend() {
        if (writeFailing) {
            write();
        }
        saveHeartbeat(false);
    }

    public void stop() {
        write();
        add(Event.of(clock.instant(), null, Event.SERVICE_STOPPED, "the service stopped"));
        write();
        sync();
        saveHeartbeat(true);
    }

    private void writeUnlessFailing() {
        if (!writeFailing) {
            write();
        }
    }

    private synchronized void write() {
        try {
            for (int left = waiting.size(); left > 0; ) {
                List<byte[]> batch = waiting.batch();
                journal.appendAll(batch);
                waiting.written(batch.size());
                left -= batch.size();
            }
            inheritedGap = null;
            WaitingNotes.Gap dropped = waiting.dropped();
            if (dropped != null) {
                Event gap = gap(dropped.since(), clock.instant(), Long.toString(dropped.count()));
                journal.append(new Note.Ready(gap).encode());
                waiting.stated(dropped);
            }
            if (writeFailing) {
                writeFailing = false;
                LOG.log(System.Logger.Level.INFO, "The audit journal is written again");
                // What was added meanwhile was passed over.
                changed.run();
            }
        } catch (IOException e) {
            if (!writeFailing) {
                LOG.log(System.Logger.Level.ERROR, "Cannot write the audit journal; calls go on: " + e.getMessage());
            }
            writeFailing = true;
        }
    }

    private void recordStart(@Nullable Heartbeat before) {
        Instant now = clock.instant();
        if (before == null) {
            add(Event.period(null, now, Event.SERVICE_STARTED, "the service started for the first time"));
        } else if (before.stopped()) {
            add(Event.period(before.aliveAt(), now, Event.SERVICE_STARTED, "the service started"));
        } else {
            add(Event.period(before.aliveAt(), now, Event.SERVICE_RECOVERED, "the service started after a crash"));
        }
        if (before != null && before.gapSince() != null) {
            add(gap(before.gapSince(), before.aliveAt(), "at least " + before.lost()));
            // If the disk is still full, this run must hand the older gap on in its turn.
            inheritedGap = before.gapSince();
        }
        if (journal.tornBytes() > 0) {
            String detail = journal.tornBytes() + " bytes of an unfinished record were cut off the journal";
            add(Event.of(now, null, "journal_repaired", detail));
        }
    }

    private static Event gap(Instant since, Instant until, String count) {
        return Event.period(since, until, Event.GAP, count + " records were lost: the journal could not be written");
    }

    private void saveHeartbeat(boolean stopped) {
        // On a healthy disk, what waits is written in a moment and is no gap.
        WaitingNotes.Gap gap = writeFailing || disk.isBehind() ? waiting.unwritten() : waiting.dropped();
        Instant inherited = inheritedGap;
        Heartbeat now = gap == null
                ? new Heartbeat(clock.instant(), stopped, null, 0)
                : new Heartbeat(clock.instant(), stopped, inherited == null ? gap.since() : inherited, gap.count());
        try {
            synchronized (heartbeat) {
                heartbeat.save(now.encode());
            }
        } catch (IOException e) {
            LOG.log(System.Logger.Level.DEBUG, "Cannot note that the service is alive", e);
        }
    }
}
