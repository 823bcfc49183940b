package org.eatf.persistence.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of {@link FrameFormat} at any position. The file begins with eight bytes that name its format, and the salt.
 * A buffer that it returns is valid until the next call, and no byte at or after a {@code limit} is read.
 */
public final class FrameReader implements Closeable {

    /** How a file's first eight bytes compare with the name of its format. */
    public enum Header {
        INTACT,
        /** The file ends within its header, or a power cut has left zeros there. */
        UNFINISHED,
        FLIPPED_BIT,
        LATER_FORMAT,
        DAMAGED
    }

    private static final int WINDOW = 256 << 10;

    private final RandomAccessFile file;
    private final int head;
    private final byte[] magic = new byte[Long.BYTES];
    private final byte[] salt;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;

    public FrameReader(Path path, int saltBytes, int keyBytes) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        head = Integer.BYTES + keyBytes;
        salt = new byte[saltBytes];
        try {
            if (file.length() >= magic.length + saltBytes) {
                file.readFully(magic);
                file.readFully(salt);
            }
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** A name that is one bit from the expected one counts as damaged, so no later format may have such a name. */
    public Header header(byte[] expected) {
        long found = ByteBuffer.wrap(magic).getLong();
        int wrongBits = Long.bitCount(found ^ ByteBuffer.wrap(expected).getLong());
        if (wrongBits <= 1) {
            return wrongBits == 0 ? Header.INTACT : Header.FLIPPED_BIT;
        }
        if (format().matches(new String(expected, 0, expected.length - 1, ISO_8859_1) + "[2-9]")) {
            return Header.LATER_FORMAT;
        }
        return found == 0 ? Header.UNFINISHED : Header.DAMAGED;
    }

    public String format() {
        return new String(magic, ISO_8859_1);
    }

    public long length() throws IOException {
        return file.length();
    }

    /** The bytes that a frame has beside its payload. */
    public int overhead() {
        return head + Integer.BYTES;
    }

    /** The whole frame at this position, or null unless it matches its checksum. */
    public @Nullable ByteBuffer intact(long position, long limit) throws IOException {
        int size = sizeAt(position, limit);
        if (!fits(size, position, limit)) {
            return null;
        }
        ByteBuffer frame = bytes(position, overhead() + size, limit);
        return FrameFormat.difference(salt, frame) == 0 ? frame : null;
    }

    /**
     * The frame that should begin at this position and is not intact, or null unless one flipped bit explains that. In a
     * file's first frame the bit may be the salt's, which is then corrected for all.
     */
    public @Nullable ByteBuffer corrected(long position, long limit) throws IOException {
        int size = sizeAt(position, limit);
        for (int bit = 0; bit < Integer.SIZE; bit++) {
            int other = size ^ (1 << bit);
            if (fits(other, position, limit)) {
                ByteBuffer frame = copy(position, other, limit).putInt(0, other);
                if (FrameFormat.difference(salt, frame) == 0) {
                    return frame;
                }
            }
        }
        if (!fits(size, position, limit)) {
            return null;
        }
        ByteBuffer frame = copy(position, size, limit);
        int bit = FlippedBit.find(FrameFormat.difference(salt, frame), salt.length + head + size);
        int saltBits = salt.length * Byte.SIZE;
        if (bit >= saltBits + Integer.SIZE) {
            byte[] bytes = new byte[frame.limit()];
            frame.get(0, bytes);
            FlippedBit.flip(bytes, bit - saltBits);
            return ByteBuffer.wrap(bytes);
        }
        if (bit != FlippedBit.NONE && bit < saltBits && position == magic.length + salt.length) {
            FlippedBit.flip(salt, bit);
            return frame;
        }
        return null;
    }

    /** Whether the bytes from {@code start} to {@code end} are a frame of which only the length is wrong. */
    public boolean isIntactAs(long start, long end, long limit) throws IOException {
        int size = (int) Math.min(Integer.MAX_VALUE, end - start - overhead());
        return fits(size, start, limit)
                && FrameFormat.difference(salt, copy(start, size, limit).putInt(0, size)) == 0;
    }

    /** The length of payload that these bytes claim; negative if no frame has room here. */
    public int sizeAt(long position, long limit) throws IOException {
        return position + overhead() > limit
                ? -1
                : bytes(position, Integer.BYTES, limit).getInt(0);
    }

    public ByteBuffer bytes(long position, int count, long limit) throws IOException {
        if (position < windowStart || position + count > windowStart + window.limit()) {
            int size = (int) Math.min(Math.max(count, WINDOW), limit - position);
            // It stays empty if the reading fails.
            window = (size > window.capacity() ? ByteBuffer.allocate(size) : window).limit(0);
            file.seek(position);
            file.readFully(window.array(), 0, size);
            window.limit(size);
            windowStart = position;
        }
        return window.slice((int) (position - windowStart), count);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean fits(int size, long position, long limit) {
        return size >= 0 && size <= Math.min(FrameFormat.LARGEST_PAYLOAD, limit - position - overhead());
    }

    private ByteBuffer copy(long position, int size, long limit) throws IOException {
        return ByteBuffer.allocate(overhead() + size)
                .put(bytes(position, overhead() + size, limit))
                .flip();
    }
}
