package org.eatf.callcontrol.sdp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which way media flows, as the party that it describes sees it. */
public enum Direction {
    SENDRECV,
    SENDONLY,
    RECVONLY,
    INACTIVE;

    public static Direction of(boolean sends, boolean receives) {
        return sends ? (receives ? SENDRECV : SENDONLY) : (receives ? RECVONLY : INACTIVE);
    }

    /** Null if the line is no direction attribute. */
    static @Nullable Direction ofLine(String line) {
        String attribute = line.startsWith("a=") ? line.substring(2).trim() : "";
        for (Direction direction : values()) {
            if (attribute.equalsIgnoreCase(direction.name())) {
                return direction;
            }
        }
        return null;
    }

    public boolean sends() {
        return this == SENDRECV || this == SENDONLY;
    }

    public boolean receives() {
        return this == SENDRECV || this == RECVONLY;
    }

    /** What is left of this direction when the other end states its own. */
    public Direction against(Direction other) {
        return of(sends() && other.receives(), receives() && other.sends());
    }

    String line() {
        return "a=" + name().toLowerCase(Locale.ROOT);
    }
}
