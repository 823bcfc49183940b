package org.eatf.cli.report.query;

import java.util.HexFormat;
import java.util.UUID;

/** A call_id, or its first characters. */
public final class CallIdPrefix {
    private static final int DIGITS = 32;

    private final String typed;
    private final String digits;

    /** Throws an {@link IllegalArgumentException} if no call_id can begin so. */
    public CallIdPrefix(String typed) {
        this.typed = typed.strip();
        digits = this.typed.replace("-", "");
        if (!digits.matches("\\p{XDigit}{4,32}")) {
            throw new IllegalArgumentException("'" + typed
                    + "' is not a call_id: expected an id from eatf report calls, or at least its first 4 characters");
        }
    }

    UUID first() {
        return filledWith("0");
    }

    UUID last() {
        return filledWith("f");
    }

    private UUID filledWith(String digit) {
        String all = digits + digit.repeat(DIGITS - digits.length());
        return new UUID(
                HexFormat.fromHexDigitsToLong(all, 0, DIGITS / 2),
                HexFormat.fromHexDigitsToLong(all, DIGITS / 2, DIGITS));
    }

    @Override
    public String toString() {
        return typed;
    }
}
