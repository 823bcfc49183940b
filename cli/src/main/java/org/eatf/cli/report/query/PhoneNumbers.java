package org.eatf.cli.report.query;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the number in a typed caller, bare or inside a URI. */
final class PhoneNumbers {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}\\p{Pd}\\p{Cf}.()/<>]");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:tel:|sips?:)?\\+?(\\d+)(?:[;@].*)?");

    private PhoneNumbers() {}

    static Optional<String> digits(String typed) {
        Matcher number = NUMBER.matcher(SEPARATORS.matcher(typed).replaceAll(""));
        return number.matches() ? Optional.of(number.group(1)) : Optional.empty();
    }
}
