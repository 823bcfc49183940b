package org.eatf.callcontrol.identity.internal;

/** An IMEI as a person types or pastes it. */
public final class TypedImei {
    private TypedImei() {}

    /**
     * The 14 digits that name a device: a 15th is a check or spare digit, and two more are a software version.
     *
     * @throws IllegalArgumentException if it is no IMEI
     */
    public static String digits(String typed) {
        String digits = typed.replaceAll("[\\s\\p{Z}\\p{Pd}\\p{Cf}./<>\"]", "").replaceFirst("(?i)^urn:gsma:imei:", "");
        if (!digits.matches("\\d{14,16}")) {
            throw new IllegalArgumentException(
                    "'" + typed + "' is not an IMEI: expected 14, 15 or 16 digits, with or without dashes");
        }
        return digits.substring(0, 14);
    }
}
