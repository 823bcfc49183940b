package org.eatf.cli.filter;

import static java.lang.Integer.parseInt;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the day of a typed time. An error's message follows the quoted text. */
final class Days {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern BASIC = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.](\\d{1,2})[-/.](\\d{4})");
    private static final Pattern SHORT = Pattern.compile("\\d{1,2}[-/.]\\d{1,2}([-/.]\\d{0,2})?");
    private static final Pattern DAY_MONTH = Pattern.compile("(\\d{1,2})\\.?[ -]([A-Z]{3,})[ -](\\d{4})");
    private static final Pattern MONTH_DAY = Pattern.compile("([A-Z]{3,}) (\\d{1,2}),? (\\d{4})");

    private Days() {}

    static LocalDate parse(String typed, LocalDate today) {
        String text = typed.toUpperCase(Locale.ROOT);
        if (text.equals("TODAY")) {
            return today;
        }
        if (text.equals("YESTERDAY")) {
            return today.minusDays(1);
        }
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches() || date.usePattern(BASIC).matches()) {
            return LocalDate.of(parseInt(date.group(1)), parseInt(date.group(2)), parseInt(date.group(3)));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            return eitherOrder(parseInt(date.group(1)), parseInt(date.group(2)), parseInt(date.group(3)));
        }
        if (date.usePattern(DAY_MONTH).matches()) {
            return LocalDate.of(parseInt(date.group(3)), month(date.group(2)), parseInt(date.group(1)));
        }
        if (date.usePattern(MONTH_DAY).matches()) {
            return LocalDate.of(parseInt(date.group(3)), month(date.group(1)), parseInt(date.group(2)));
        }
        throw refusal(text);
    }

    private static LocalDate eitherOrder(int first, int second, int year) {
        if (first > 12 || first == second) {
            return LocalDate.of(year, second, first);
        }
        if (second > 12) {
            return LocalDate.of(year, first, second);
        }
        throw new IllegalArgumentException("is ambiguous: write %s or %s"
                .formatted(LocalDate.of(year, first, second), LocalDate.of(year, second, first)));
    }

    private static Month month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name))
                .findFirst()
                .orElseThrow(() -> refusal(name));
    }

    private static IllegalArgumentException refusal(String text) {
        if (SHORT.matcher(text).matches()) {
            return new IllegalArgumentException("is ambiguous: write year, month and day, such as 2026-03-04");
        }
        if (text.matches("\\d+")) {
            return new IllegalArgumentException("is ambiguous: add a unit, such as 2h, or write a whole date");
        }
        if (Arrays.stream(DayOfWeek.values()).anyMatch(day -> text.endsWith(day.name()))) {
            return new IllegalArgumentException("is ambiguous: write the date, such as 2026-03-04");
        }
        return new IllegalArgumentException("is not a time; these are: " + Moments.EXAMPLES);
    }
}
