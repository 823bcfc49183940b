package org.eatf.persistence.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A segment is the eight bytes {@code EATFJNL1}, a random salt, and frames. A frame is its payload's length, its
 * number, the payload, and a CRC-32C of the salt and those three. The salt keeps a caller from hiding a frame in a
 * message, where a search past damaged bytes would find it.
 */
final class SegmentFormat {

    static final byte[] MAGIC = "EATFJNL1".getBytes(US_ASCII);
    static final int HEADER = 16;
    static final int FRAME_HEAD = Integer.BYTES + Long.BYTES;
    static final int FRAME_OVERHEAD = FRAME_HEAD + Integer.BYTES;
    static final int LARGEST_PAYLOAD = 16 << 20;

    private SegmentFormat() {}

    static byte[] header(byte[] salt) {
        return ByteBuffer.allocate(HEADER).put(MAGIC).put(salt).array();
    }

    static byte[] frame(byte[] salt, long number, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(FRAME_OVERHEAD + payload.length);
        frame.putInt(payload.length).putLong(number).put(payload);
        return frame.putInt(checksum(salt, frame.slice(0, frame.position()))).array();
    }

    static int checksum(byte[] salt, ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(salt);
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
