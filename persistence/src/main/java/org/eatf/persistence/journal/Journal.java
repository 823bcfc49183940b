package org.eatf.persistence.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eatf.persistence.files.DurableFiles;
import org.eatf.persistence.internal.DamagedFiles;
import org.eatf.persistence.internal.FrameFormat;
import org.eatf.persistence.internal.SegmentFormat;
import org.eatf.persistence.internal.SegmentScanner;
import org.jspecify.annotations.Nullable;

/**
 * The writing side of the journal. A frame is with the kernel when {@link #append} returns, so it survives the death of
 * the process; {@link #sync} makes it survive the machine's. Any thread may append, and one may sync.
 */
public final class Journal implements Closeable {

    /** Opens a new segment. It is no channel, since an interrupt of any appending thread would close that. */
    public interface Disk {

        Disk REAL = path -> new RandomAccessFile(path.toFile(), "rw");

        RandomAccessFile create(Path path) throws IOException;
    }

    /** How far the journal is whole: the newest segment, its length, and the number of the last frame. */
    record End(long segment, long length, long number) {}

    private static final long SEGMENT_BYTES = 16 << 20;
    private static final Pattern SEGMENT_NAME = Pattern.compile("(\\d{19})\\.journal");

    private final Path folder;
    private final Disk disk;
    private final NavigableSet<Long> segments = new ConcurrentSkipListSet<>();
    private final List<RandomAccessFile> retired = new ArrayList<>();
    private final SecureRandom random = new SecureRandom();
    private final byte[] salt = new byte[SegmentFormat.HEADER - SegmentFormat.MAGIC.length];
    private @Nullable RandomAccessFile current;
    private volatile End end;
    private volatile Consumer<String> damageListener = detail -> {};
    private long tornBytes;
    private End synced;
    private boolean closed;

    /** Repairs a torn end. New frames are numbered after both the journal's last and {@code usedNumber}. */
    public Journal(Path folder, long usedNumber, Disk disk) throws IOException {
        this.folder = folder;
        this.disk = disk;
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> SEGMENT_NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .forEach(name -> segments.add(Long.parseLong(name.group(1))));
        }
        end = new End(-1, 0, Math.max(usedNumber, segments.isEmpty() ? 0 : repair(segments.last())));
        synced = end;
    }

    /** How many bytes of an unfinished frame were cut off when the journal was opened. */
    public long tornBytes() {
        return tornBytes;
    }

    public long lastNumber() {
        return end.number();
    }

    /** If it fails, the frame has not been added, and a later append may succeed. */
    public void append(byte[] payload) throws IOException {
        appendAll(List.of(payload));
    }

    /**
     * Appends in one write. If it fails, the first frames may be in the file all the same. So the next append must begin
     * with the same payloads, which get the same numbers and are read once.
     */
    public synchronized void appendAll(List<byte[]> payloads) throws IOException {
        if (closed) {
            throw new IOException("the journal is closed");
        }
        for (byte[] payload : payloads) {
            if (payload.length > FrameFormat.LARGEST_PAYLOAD) {
                throw new IOException("a record has " + payload.length + " bytes");
            }
        }
        long number = end.number() + 1;
        if (current == null || end.length() >= SEGMENT_BYTES) {
            retire();
            begin(number, payloads);
            return;
        }
        byte[] frames = SegmentFormat.frames(salt, number, payloads);
        try {
            current.write(frames);
        } catch (IOException e) {
            // Once it is retired, the segment can be freed, and nothing follows the part of a frame at its end.
            retire();
            throw e;
        }
        end = new End(end.segment(), end.length() + frames.length, end.number() + payloads.size());
    }

    /** Says who is told when a reader meets damage. */
    public void onDamage(Consumer<String> listener) {
        damageListener = listener;
    }

    /** Waits for the disk without holding up appends. */
    public void sync() throws IOException {
        List<RandomAccessFile> finished;
        RandomAccessFile open;
        End reached;
        synchronized (this) {
            finished = List.copyOf(retired);
            retired.clear();
            open = current;
            reached = end;
        }
        try {
            for (RandomAccessFile file : finished) {
                file.getFD().sync();
            }
            if (open != null && !reached.equals(synced)) {
                open.getFD().sync();
            }
        } finally {
            for (RandomAccessFile file : finished) {
                file.close();
            }
        }
        if (reached.segment() != synced.segment()) {
            DurableFiles.syncFolder(folder);
        }
        synced = reached;
    }

    /** Deletes the segments that hold no frame after {@code number}. */
    public void release(long number) throws IOException {
        for (Long segment = segments.higher(0L); segment != null; segment = segments.higher(segment)) {
            if (!isDone(segment, number)) {
                return;
            }
            Files.deleteIfExists(path(segment));
            segments.remove(segment);
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
            retire();
        }
        sync();
    }

    End end() {
        return end;
    }

    NavigableSet<Long> segments() {
        return Collections.unmodifiableNavigableSet(segments);
    }

    Path path(long segment) {
        return folder.resolve(String.format(Locale.ROOT, "%019d.journal", segment));
    }

    /** Keeps a damaged segment for inspection, under a name that {@link #release} leaves alone. */
    void preserve(long segment, String what) {
        String kept;
        try {
            DamagedFiles.keep(path(segment));
            kept = "It is kept as *.damaged";
        } catch (IOException e) {
            kept = "It cannot be kept: " + e.getMessage();
        }
        damageListener.accept("In " + path(segment) + ", " + what + ". " + kept);
    }

    private synchronized boolean isDone(long segment, long number) {
        Long next = segments.higher(segment);
        return next == null ? current == null && end.number() <= number : next <= number + 1;
    }

    private void begin(long number, List<byte[]> payloads) throws IOException {
        random.nextBytes(salt);
        byte[] frames = SegmentFormat.frames(salt, number, payloads);
        RandomAccessFile file = disk.create(path(number));
        try {
            file.write(SegmentFormat.header(salt));
            file.write(frames);
        } catch (IOException e) {
            file.close();
            Files.deleteIfExists(path(number));
            throw e;
        }
        current = file;
        segments.add(number);
        end = new End(number, (long) SegmentFormat.HEADER + frames.length, number + payloads.size() - 1);
    }

    private void retire() {
        if (current != null) {
            retired.add(current);
            current = null;
        }
    }

    private long repair(long segment) throws IOException {
        long last = segment - 1;
        long whole;
        try (SegmentScanner scanner = new SegmentScanner(path(segment), segment)) {
            long length = scanner.length();
            for (Frame frame = scanner.next(length); frame != null; frame = scanner.next(length)) {
                last = frame.number();
            }
            whole = scanner.endOfLastFrame();
            tornBytes = length - whole;
        }
        if (whole == 0) {
            // Its header may be what is damaged, and then the rest can still be read by hand.
            if (tornBytes > SegmentFormat.HEADER) {
                DamagedFiles.keep(path(segment));
            }
            Files.delete(path(segment));
            segments.remove(segment);
        } else {
            try (RandomAccessFile file = new RandomAccessFile(path(segment).toFile(), "rw")) {
                file.setLength(whole);
                file.getFD().sync();
            }
        }
        return last;
    }
}
