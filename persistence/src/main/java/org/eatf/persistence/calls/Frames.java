package org.eatf.persistence.calls;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.eatf.persistence.internal.FrameFormat;

/** Frames of {@link FrameFormat}, with a call's id as the key and its state as the payload. An empty state ends a call. */
final class Frames {
    static final int KEY = 2 * Long.BYTES;
    static final int OVERHEAD = Integer.BYTES + KEY + Integer.BYTES;

    private static final byte[] NO_SALT = {};

    private Frames() {}

    static void put(ByteBuffer out, UUID callId, byte[] state) {
        FrameFormat.put(out, NO_SALT, state, callId.getMostSignificantBits(), callId.getLeastSignificantBits());
    }

    static UUID callId(ByteBuffer frame) {
        return idAt(frame, Integer.BYTES);
    }

    static UUID idAt(ByteBuffer bytes, int index) {
        return new UUID(bytes.getLong(index), bytes.getLong(index + Long.BYTES));
    }

    static boolean endsCall(ByteBuffer frame) {
        return frame.limit() == OVERHEAD;
    }

    static byte[] state(ByteBuffer frame) {
        byte[] state = new byte[frame.limit() - OVERHEAD];
        frame.get(Integer.BYTES + KEY, state);
        return state;
    }
}
