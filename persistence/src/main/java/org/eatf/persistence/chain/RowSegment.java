package org.eatf.persistence.chain;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.FieldReader;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.SegmentFormat;
import org.eatf.persistence.internal.SegmentScanner;
import org.eatf.persistence.journal.Frame;
import org.jspecify.annotations.Nullable;

/** One file of {@link StoredRows}: a segment of the journal's format, whose frames are rows numbered by their seq. */
final class RowSegment {

    private static final int VERSION = 1;
    private static final int BATCH_ROWS = 4000;
    private static final int BATCH_BYTES = 8 << 20;
    private static final int NAME_DIGITS = 19;
    private static final long UNKNOWN = -1;

    private final Path file;
    private final long first;
    private final byte[] salt = new byte[SegmentFormat.HEADER - SegmentFormat.MAGIC.length];
    private long bytes;
    private long last = UNKNOWN;
    private boolean damaged;

    /** By the monotonic clock, as is the next. Null if an earlier process began the file. */
    private @Nullable Long begunAt;

    private long writtenAt = System.nanoTime();

    private RowSegment(Path file, long first) {
        this.file = file;
        this.first = first;
    }

    static boolean isSegment(Path file) {
        return String.valueOf(file.getFileName()).matches("0\\d{18}\\.rows");
    }

    static RowSegment found(Path file) throws IOException {
        RowSegment segment = new RowSegment(
                file, Long.parseLong(String.valueOf(file.getFileName()).substring(0, NAME_DIGITS)));
        segment.bytes = Files.size(file);
        Duration age = Duration.between(Files.getLastModifiedTime(file).toInstant(), Instant.now());
        segment.writtenAt -= age.isNegative() ? 0 : age.toNanos();
        return segment;
    }

    /** The file is made with its first rows. */
    static RowSegment begin(Path folder, long first) {
        RowSegment segment = new RowSegment(folder.resolve(String.format(Locale.ROOT, "%019d.rows", first)), first);
        new SecureRandom().nextBytes(segment.salt);
        segment.last = first - 1;
        segment.begunAt = segment.writtenAt;
        return segment;
    }

    /** Each row has the hash before it, so that the chain can be taken up at any of them. */
    static List<byte[]> encode(Position previous, List<Row> rows) {
        List<byte[]> payloads = new ArrayList<>(rows.size());
        Hash before = previous.hash();
        for (Row row : rows) {
            BinaryWriter out = new BinaryWriter();
            out.octet(VERSION);
            out.bytes("previous", before.bytes());
            out.number(row.month().toEpochDay());
            out.text("node", row.node());
            payloads.add(out.entry(row.entry()).toBytes());
            before = row.hash();
        }
        return payloads;
    }

    long first() {
        return first;
    }

    long bytes() {
        return bytes;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - writtenAt);
    }

    boolean wasBegunWithin(Duration time) {
        return begunAt != null && System.nanoTime() - begunAt < time.toNanos();
    }

    boolean takesRowAfter(long seq) {
        return last == seq && !damaged && Files.exists(file);
    }

    void append(List<byte[]> payloads) throws IOException {
        long number = last + 1;
        last = UNKNOWN;
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            try {
                out.seek(bytes);
                if (number == first) {
                    out.write(SegmentFormat.header(salt));
                }
                out.write(SegmentFormat.frames(salt, number, payloads));
                out.getFD().sync();
            } finally {
                bytes = out.length();
            }
        }
        if (number == first) {
            DurableFiles.syncFolder(file.resolveSibling("."));
        }
        last = number + payloads.size() - 1;
        writtenAt = System.nanoTime();
    }

    /** Cuts off later rows, and a torn end. False if no row is left. */
    boolean cutAfter(long seq) throws IOException {
        if (last != UNKNOWN && last <= seq) {
            return true;
        }
        long kept = 0;
        long reached = UNKNOWN;
        try (SegmentScanner scanner = open()) {
            for (Frame frame = scanner.next(Long.MAX_VALUE);
                    frame != null && frame.number() <= seq;
                    frame = scanner.next(Long.MAX_VALUE)) {
                kept = scanner.endOfLastFrame();
                reached = frame.number();
            }
            // The flipped bit may be the salt's.
            damaged = scanner.correctedBit();
        } catch (NoSuchFileException deleted) {
            return false;
        }
        if (kept == 0) {
            return false;
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(SegmentFormat.MAGIC.length);
            out.readFully(salt);
            if (out.length() > kept) {
                out.setLength(kept);
                out.getFD().sync();
            }
        }
        bytes = kept;
        last = reached;
        return true;
    }

    StoredRows.@Nullable Run read(String chain, long afterSeq, long throughSeq) throws IOException {
        List<Row> rows = new ArrayList<>();
        Position previous = Position.START;
        int size = 0;
        try (SegmentScanner scanner = open()) {
            while (rows.size() < BATCH_ROWS && size < BATCH_BYTES) {
                Frame frame = scanner.next(Long.MAX_VALUE);
                if (frame == null
                        || frame.number() > throughSeq
                        || (!rows.isEmpty() && frame.number() != previous.seq() + rows.size() + 1)) {
                    break;
                }
                if (frame.number() > afterSeq) {
                    StoredRows.Run one = decode(chain, frame);
                    previous = rows.isEmpty() ? one.previous() : previous;
                    rows.addAll(one.rows());
                    size += frame.payload().length;
                }
            }
        }
        return rows.isEmpty() ? null : new StoredRows.Run(previous, rows);
    }

    void renew() throws IOException {
        writtenAt = System.nanoTime();
        if (Files.exists(file)) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }

    private SegmentScanner open() throws IOException {
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return new SegmentScanner(file, first);
    }

    private StoredRows.Run decode(String chain, Frame frame) throws IOException {
        BinaryReader in = new BinaryReader(frame.payload());
        int version = in.octet();
        if (version != VERSION) {
            throw new IOException(file + " has rows of version " + version + ", of a newer EATF");
        }
        Position previous = new Position(frame.number() - 1, Hash.of(FieldReader.required("previous", in::bytes)));
        LocalDate month = LocalDate.ofEpochDay(in.number());
        String node = FieldReader.required("node", in::text);
        Entry entry = in.entry();
        Hash hash = Link.of(frame.number(), node, entry).after(chain, previous).hash();
        return new StoredRows.Run(previous, List.of(new Row(chain, frame.number(), month, node, entry, hash)));
    }
}
