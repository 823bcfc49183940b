package org.eatf.cli.filter;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a typed time zone. An error's message follows the quoted text. */
final class Zones {
    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)?([+-]\\d{1,2}(?::?\\d{2})?)(?:\\[.+])?");
    private static final String ADVICE = "write an offset such as +01:00, or a zone such as Europe/Berlin";

    private Zones() {}

    static ZoneId parse(String typed) {
        String text = typed.strip().toUpperCase(Locale.ROOT);
        if (text.matches("Z|(ETC/)?(UTC|GMT)")) {
            return ZoneOffset.UTC;
        }
        Matcher offset = OFFSET.matcher(text);
        if (offset.matches()) {
            return ZoneOffset.of(offset.group(1).replaceFirst("^([+-])(\\d:)", "$10$2"));
        }
        // CST is Chicago, Havana or Shanghai, and CET in July may or may not mean summer time.
        if (text.matches("[A-Z]{1,4}T")) {
            throw new IllegalArgumentException("is ambiguous: for " + text + ", " + ADVICE);
        }
        return ZoneId.getAvailableZoneIds().stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .map(ZoneId::of)
                .orElseThrow(() -> new IllegalArgumentException("names no known time zone: " + ADVICE));
    }
}
