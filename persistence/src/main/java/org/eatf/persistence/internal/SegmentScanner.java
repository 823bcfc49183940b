package org.eatf.persistence.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.eatf.persistence.journal.Frame;
import org.jspecify.annotations.Nullable;

/** Finds the whole frames of one segment. It corrects a flipped bit, and passes over worse damage. */
public final class SegmentScanner implements Closeable {

    private static final long MOST_FRAMES = 1 << 24;

    private final FrameReader file;
    private final long firstNumber;
    private long length;
    private long position = SegmentFormat.HEADER;
    private long endOfLastFrame;
    private boolean damaged;
    private boolean corrected;

    public SegmentScanner(Path path, long firstNumber) throws IOException {
        this.file = new FrameReader(path, SegmentFormat.HEADER - SegmentFormat.MAGIC.length, Long.BYTES);
        this.firstNumber = firstNumber;
        FrameReader.Header header = file.header(SegmentFormat.MAGIC);
        if (header == FrameReader.Header.LATER_FORMAT) {
            file.close();
            throw new IOException(path + " has the format " + file.format() + " of a newer EATF");
        }
        corrected = header == FrameReader.Header.FLIPPED_BIT;
    }

    public long firstNumber() {
        return firstNumber;
    }

    public long length() throws IOException {
        return file.length();
    }

    public long endOfLastFrame() {
        return endOfLastFrame;
    }

    public boolean foundDamage() {
        return damaged;
    }

    public boolean correctedBit() {
        return corrected;
    }

    /** The next whole frame that ends at or before {@code limit}, or null. */
    public @Nullable Frame next(long limit) throws IOException {
        if (limit > length) {
            length = file.length();
        }
        long end = Math.min(limit, length);
        for (; position + SegmentFormat.FRAME_OVERHEAD <= end; position++) {
            ByteBuffer frame = frameHere(end);
            if (frame != null) {
                position += frame.limit();
                endOfLastFrame = position;
                byte[] payload = new byte[frame.limit() - SegmentFormat.FRAME_OVERHEAD];
                frame.get(SegmentFormat.FRAME_HEAD, payload);
                return new Frame(frame.getLong(Integer.BYTES), payload);
            }
            damaged = true;
        }
        return null;
    }

    private @Nullable ByteBuffer frameHere(long limit) throws IOException {
        long number = file.bytes(position, SegmentFormat.FRAME_HEAD, limit).getLong(Integer.BYTES);
        boolean plausible = number >= firstNumber && number - firstNumber < MOST_FRAMES;
        ByteBuffer frame = plausible ? file.intact(position, limit) : null;
        if (frame == null && position == Math.max(endOfLastFrame, SegmentFormat.HEADER)) {
            frame = file.corrected(position, limit);
            corrected |= frame != null;
        }
        return frame;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
