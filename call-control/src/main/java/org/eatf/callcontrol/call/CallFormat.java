package org.eatf.callcontrol.call;

import org.eatf.callcontrol.internal.session.StateFormat;

/** A call as bytes, for the disk and for other nodes. */
public final class CallFormat {
    private CallFormat() {}

    public static byte[] write(Call call) {
        return StateFormat.write(call.state);
    }

    /**
     * Reads a call back.
     *
     * @throws IllegalArgumentException if the bytes are damaged, or of a later version
     */
    public static Call read(byte[] bytes) {
        return new Call(StateFormat.read(bytes));
    }
}
