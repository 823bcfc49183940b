package org.eatf.persistence.shipping;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.internal.FrameFormat;
import org.jspecify.annotations.Nullable;

/** The notes on their way to the journal, in bounded memory, and the count of those that did not fit. No file is touched here. */
final class WaitingNotes {

    /** Notes that the journal lacks, from the time of the first. */
    record Gap(Instant since, long count) {}

    private final long mostBytes;
    private final Clock clock;
    private final Deque<byte[]> notes = new ArrayDeque<>();
    private long bytes;
    private @Nullable Instant waitingSince;
    private @Nullable Gap dropped;
    private long droppedInAll;

    WaitingNotes(long mostBytes, Clock clock) {
        this.mostBytes = mostBytes;
        this.clock = clock;
    }

    void add(Note note) {
        byte[] payload = note.encode();
        // Messages get half of the memory, so that the facts of calls last many times longer.
        boolean message =
                note instanceof Note.Untied || (note instanceof Note.Ready ready && ready.entry() instanceof Message);
        add(payload, message ? mostBytes / 2 : mostBytes);
    }

    synchronized int size() {
        return notes.size();
    }

    /** The oldest notes, enough for one write. They stay until they are {@link #written}. */
    synchronized List<byte[]> batch() {
        List<byte[]> batch = new ArrayList<>();
        int size = 0;
        for (byte[] note : notes) {
            batch.add(note);
            size += note.length;
            if (size >= DataDisk.BATCH_BYTES) {
                break;
            }
        }
        return batch;
    }

    synchronized void written(int count) {
        for (int i = 0; i < count; i++) {
            bytes -= notes.remove().length;
        }
        if (notes.isEmpty()) {
            waitingSince = null;
        }
    }

    /** What has been dropped and not yet {@link #stated}. */
    synchronized @Nullable Gap dropped() {
        return dropped;
    }

    synchronized void stated(Gap gap) {
        dropped = dropped == null || dropped.count() == gap.count()
                ? null
                : new Gap(gap.since(), dropped.count() - gap.count());
    }

    /** What the journal would lack if the process ended now. */
    synchronized @Nullable Gap unwritten() {
        if (dropped == null) {
            return waitingSince == null ? null : new Gap(waitingSince, notes.size());
        }
        return new Gap(dropped.since(), dropped.count() + notes.size());
    }

    synchronized long droppedInAll() {
        return droppedInAll;
    }

    private synchronized void add(byte[] payload, long limit) {
        if (waitingSince == null) {
            waitingSince = clock.instant();
        }
        if (bytes + payload.length <= limit && payload.length <= FrameFormat.LARGEST_PAYLOAD) {
            notes.add(payload);
            bytes += payload.length;
        } else {
            dropped = dropped == null ? new Gap(waitingSince, 1) : new Gap(dropped.since(), dropped.count() + 1);
            droppedInAll++;
        }
    }
}
