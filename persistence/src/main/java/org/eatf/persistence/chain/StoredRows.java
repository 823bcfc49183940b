package org.eatf.persistence.chain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies of a chain's latest rows, for a database that loses them. They are finished rows and not the journal's notes,
 * since what a note becomes depends on timing, on the database and on the release. Keeping them never holds up storing: a
 * copy that cannot be written is done without. Any thread may call.
 */
final class StoredRows {

    /** Consecutive rows, at least one, and the position before them. */
    record Run(Position previous, List<Row> rows) {}

    /** Twice the free space at which the alarm for a low disk is raised. */
    static final long RESERVE_BYTES = 2L << 30;

    private static final System.Logger LOG = System.getLogger(StoredRows.class.getName());
    private static final long SEGMENT_BYTES = 16 << 20;
    private static final int SEGMENTS_PER_PERIOD = 8;

    /** A disk with less than the reserve still spares this part of its free space. */
    private static final int SMALL_DISK_DIVISOR = 16;

    private final Path folder;
    private final @Nullable Duration keep;
    private final LongSupplier freeBytes;
    private final NavigableMap<Long, RowSegment> segments = new TreeMap<>();
    private boolean failing;
    private boolean shortOfSpace;

    /** With no {@code keep}, they stay for ever, whatever the disk has free. */
    StoredRows(Path folder, @Nullable Duration keep, LongSupplier freeBytes) throws IOException {
        this.folder = folder;
        this.keep = keep;
        this.freeBytes = freeBytes;
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.filter(RowSegment::isSegment).toList()) {
                    RowSegment segment = RowSegment.found(file);
                    segments.put(segment.first(), segment);
                }
            }
        }
    }

    /** Takes a batch that is about to be offered, in the place of any that was offered after the same position. */
    synchronized void add(Position previous, List<Row> rows) {
        try {
            cutAfter(previous.seq());
            if (!Duration.ZERO.equals(keep)) {
                List<byte[]> payloads = RowSegment.encode(previous, rows);
                if (freeSpace(payloads.stream().mapToLong(row -> row.length).sum())) {
                    segmentAfter(previous.seq()).append(payloads);
                }
            }
            failing = false;
        } catch (IOException e) {
            complain(e);
        }
    }

    /** One batch of the first rows that there are after {@code afterSeq}; null if there is none through the other. */
    synchronized @Nullable Run read(String chain, long afterSeq, long throughSeq) throws IOException {
        long from = Objects.requireNonNullElse(segments.floorKey(afterSeq + 1), 0L);
        for (RowSegment segment : segments.tailMap(from).values()) {
            try {
                Run run = segment.read(chain, afterSeq, throughSeq);
                if (run != null) {
                    return run;
                }
            } catch (NoSuchFileException deleted) {
                LOG.log(System.Logger.Level.WARNING, "Copies of audit records were deleted: " + deleted.getFile());
            }
        }
        return null;
    }

    /** Begins the time for which each is kept anew. */
    synchronized void renew() {
        try {
            for (RowSegment segment : segments.values()) {
                segment.renew();
            }
        } catch (IOException e) {
            complain(e);
        }
    }

    synchronized void expire() {
        try {
            while (keep != null && !segments.isEmpty() && oldest().age().compareTo(keep) >= 0) {
                delete(oldest());
            }
        } catch (IOException e) {
            complain(e);
        }
    }

    /** Deletes the oldest until the disk can spare what is left and this many bytes more, and says whether it can. */
    synchronized boolean freeSpace(long wanted) {
        if (keep == null) {
            return true;
        }
        long used = segments.values().stream().mapToLong(RowSegment::bytes).sum();
        long room = freeBytes.getAsLong() + used;
        long allowed = Math.max(room - RESERVE_BYTES, room / SMALL_DISK_DIVISOR);
        if (used + wanted > allowed && !shortOfSpace) {
            shortOfSpace = true;
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The disk has no room to keep stored audit records for all of eatf.audit.journal-keep");
        }
        try {
            while (used + wanted > allowed && !segments.isEmpty()) {
                used -= oldest().bytes();
                delete(oldest());
            }
        } catch (IOException e) {
            complain(e);
            return false;
        }
        return used + wanted <= allowed;
    }

    private void cutAfter(long seq) throws IOException {
        for (RowSegment later : List.copyOf(segments.tailMap(seq, false).values())) {
            delete(later);
        }
        Map.Entry<Long, RowSegment> newest = segments.lastEntry();
        if (newest != null && !newest.getValue().cutAfter(seq)) {
            delete(newest.getValue());
        }
    }

    /** A segment expires as a whole, so it takes the rows of only a part of the period. */
    private RowSegment segmentAfter(long seq) throws IOException {
        Map.Entry<Long, RowSegment> newest = segments.lastEntry();
        if (newest != null
                && newest.getValue().takesRowAfter(seq)
                && newest.getValue().bytes() < SEGMENT_BYTES
                && (keep == null || newest.getValue().wasBegunWithin(keep.dividedBy(SEGMENTS_PER_PERIOD)))) {
            return newest.getValue();
        }
        Files.createDirectories(folder);
        RowSegment segment = RowSegment.begin(folder, seq + 1);
        segments.put(segment.first(), segment);
        return segment;
    }

    private RowSegment oldest() {
        return segments.firstEntry().getValue();
    }

    private void delete(RowSegment segment) throws IOException {
        segment.delete();
        segments.remove(segment.first());
    }

    private void complain(IOException failure) {
        if (!failing) {
            LOG.log(System.Logger.Level.WARNING, "Cannot keep copies of stored audit records: " + failure);
        }
        failing = true;
    }
}
