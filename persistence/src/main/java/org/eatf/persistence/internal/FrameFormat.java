package org.eatf.persistence.internal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A frame of an append-only file, big-endian: its payload's length, a key, the payload, and a CRC-32C of a salt and those
 * three. Each kind of file fixes the size of its keys, and may have an empty salt.
 */
public final class FrameFormat {
    public static final int LARGEST_PAYLOAD = 16 << 20;

    private FrameFormat() {}

    /** Adds a frame to the buffer. */
    public static void put(ByteBuffer out, byte[] salt, byte[] payload, long... key) {
        int start = out.position();
        out.putInt(payload.length);
        for (long part : key) {
            out.putLong(part);
        }
        out.put(payload);
        out.putInt(checksum(salt, out.slice(start, out.position() - start)));
    }

    /** The bits in which the checksum at the end of the frame, which fills the buffer, is wrong. */
    static int difference(byte[] salt, ByteBuffer frame) {
        int payloadEnd = frame.limit() - Integer.BYTES;
        return frame.getInt(payloadEnd) ^ checksum(salt, frame.slice(0, payloadEnd));
    }

    private static int checksum(byte[] salt, ByteBuffer checked) {
        CRC32C crc = new CRC32C();
        crc.update(salt);
        crc.update(checked);
        return (int) crc.getValue();
    }
}
