package org.eatf.persistence.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import org.eatf.persistence.internal.SegmentScanner;
import org.jspecify.annotations.Nullable;

/** Follows the journal as it grows. For one thread at a time. */
public final class JournalReader implements Closeable {

    private final Journal journal;
    private long lastNumber;
    private long lastSegment = -1;
    private long preservedSegment = -1;
    private @Nullable SegmentScanner scanner;

    public JournalReader(Journal journal, long afterNumber) {
        this.journal = journal;
        this.lastNumber = afterNumber;
    }

    /** The next readable frame, or null if there is none yet. */
    public @Nullable Frame next() throws IOException {
        Journal.End end = journal.end();
        while (lastNumber < end.number()) {
            SegmentScanner segment = scanner == null ? openNext(end) : scanner;
            if (segment == null) {
                return null;
            }
            boolean newest = segment.firstNumber() == end.segment();
            Frame frame = read(segment, newest ? end.length() : Long.MAX_VALUE);
            if (frame == null && newest) {
                return null;
            } else if (frame == null) {
                close();
            } else if (frame.number() > lastNumber) {
                lastNumber = frame.number();
                return frame;
            }
        }
        if (scanner != null && !journal.segments().contains(scanner.firstNumber())) {
            // A deleted file keeps its space for as long as it is open.
            close();
        }
        return null;
    }

    private @Nullable Frame read(SegmentScanner segment, long limit) throws IOException {
        Frame frame = segment.next(limit);
        // What a failed append leaves at the end of a segment is no loss.
        boolean lost = segment.foundDamage() && (frame != null || endsEarly(segment));
        if ((lost || segment.correctedBit()) && preservedSegment != segment.firstNumber()) {
            preservedSegment = segment.firstNumber();
            journal.preserve(
                    preservedSegment,
                    lost ? "records are unreadable" : "a flipped bit was corrected, and nothing is lost");
        }
        return frame;
    }

    private boolean endsEarly(SegmentScanner segment) {
        Long next = journal.segments().higher(segment.firstNumber());
        return next == null || next > lastNumber + 1;
    }

    private @Nullable SegmentScanner openNext(Journal.End end) throws IOException {
        Long holder = journal.segments().floor(lastNumber + 1);
        long from = Math.max(lastSegment + 1, holder == null ? 0 : holder);
        for (long segment : journal.segments().tailSet(from)) {
            if (segment <= end.number() && Files.exists(journal.path(segment))) {
                scanner = new SegmentScanner(journal.path(segment), segment);
                lastSegment = segment;
                return scanner;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        if (scanner != null) {
            scanner.close();
            scanner = null;
        }
    }
}
