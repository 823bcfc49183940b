package org.eatf.cli.internal;

import org.eatf.callcontrol.identity.internal.TypedCaller;

/** What a call is searched by, as a person types or pastes it. Each throws an {@link IllegalArgumentException} if it is none. */
public final class TypedValues {
    private TypedValues() {}

    /** Drops the quotes or angle brackets that come along when a value is copied from a SIP header. */
    public static String pasted(String typed) {
        return notEmpty(typed.strip().replaceFirst("^[\"<](.*)[\">]$", "$1"));
    }

    public static String caller(String typed) {
        TypedCaller.of(typed);
        return pasted(typed);
    }

    public static String imsi(String typed) {
        String digits = TypedCaller.keyOf(typed.strip().replaceFirst("(?i)^imsi[-: ]", ""));
        if (!digits.matches("\\d{14,15}")) {
            throw new IllegalArgumentException("'" + typed + "' is not an IMSI: expected 14 or 15 digits");
        }
        return digits;
    }

    /** A Call-ID may itself have quotes and angle brackets, so only the header's name is dropped. */
    public static String sipCallId(String typed) {
        return notEmpty(typed.strip().replaceFirst("(?i)^call-id\\s*:\\s*", ""));
    }

    private static String notEmpty(String value) {
        if (value.isEmpty()) {
            throw new IllegalArgumentException("it is empty");
        }
        return value;
    }
}
