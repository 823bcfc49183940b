package org.eatf.cli.report.export;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Base64;
import java.util.Locale;

/** How CSV and JSON write what is neither text nor a number. */
final class Values {
    // A fixed width lets times be sorted as text.
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

    private Values() {}

    static String text(Object value) {
        if (value instanceof Instant time) {
            return TIME.format(time);
        }
        return value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString();
    }
}
