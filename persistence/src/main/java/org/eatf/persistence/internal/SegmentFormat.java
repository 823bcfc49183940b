package org.eatf.persistence.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * A segment is the eight bytes {@code EATFJNL1}, a random salt, and frames of {@link FrameFormat} with their numbers as
 * keys. The salt keeps a caller from hiding a frame in a message, where a search past damaged bytes would find it.
 */
public final class SegmentFormat {

    public static final byte[] MAGIC = "EATFJNL1".getBytes(US_ASCII);
    public static final int HEADER = 16;
    public static final int FRAME_HEAD = Integer.BYTES + Long.BYTES;
    public static final int FRAME_OVERHEAD = FRAME_HEAD + Integer.BYTES;

    private SegmentFormat() {}

    public static byte[] header(byte[] salt) {
        return ByteBuffer.allocate(HEADER).put(MAGIC).put(salt).array();
    }

    public static byte[] frames(byte[] salt, long firstNumber, List<byte[]> payloads) {
        int size = 0;
        for (byte[] payload : payloads) {
            size += FRAME_OVERHEAD + payload.length;
        }
        ByteBuffer frames = ByteBuffer.allocate(size);
        long number = firstNumber;
        for (byte[] payload : payloads) {
            FrameFormat.put(frames, salt, payload, number++);
        }
        return frames.array();
    }
}
