package org.eatf.cli.filter;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time as people type it, and refuses to guess. */
public final class Moments {
    /** What {@link #parse} takes, for help texts and errors. */
    public static final String EXAMPLES = "2026-03-04, \"2026-03-04 14:30\", 2026-03-04T14:30:00Z, 2h, yesterday";

    private static final Pattern AMOUNT = Pattern.compile(
            "(\\d{1,9}) ?(ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d|weeks?|w) ?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern AGO =
            Pattern.compile("-?(?:" + AMOUNT.pattern() + "){1,6}(?:ago)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern CAPITAL_M = Pattern.compile("\\d ?M(?![a-zA-Z])");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})-(\\d{2})");
    private static final Pattern BASIC_TIME = Pattern.compile("^(\\d{8})[Tt](\\d{2})(\\d{2})(\\d{2})?");
    private static final Pattern DAY_AND_TIME = Pattern.compile(
            "(?:(?<day>.+?)(?:T|,? ))??(?<hour>\\d{1,2}):(?<minute>\\d{2})"
                    + "(?::(?<second>\\d{2})(?:[.,](?<fraction>\\d{1,9}))?)?(?: ?(?<half>[ap])m\\b)? ?(?<zone>.*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern DAY_AND_ZONE =
            Pattern.compile("(\\d{4}-\\d{2}-\\d{2}) ?([A-Za-z].*|[+-]\\d{2}:\\d{2})");

    /** The time that a text names. A day or a month ends where the next begins; a point ends where it starts. */
    public record Span(Instant start, Instant end) {}

    private final Clock clock;

    /** The clock's zone is that of a text which names none. */
    public Moments(Clock clock) {
        this.clock = clock;
    }

    /** Throws an {@link IllegalArgumentException} that names the text, and why it is no time or more than one. */
    public Span parse(String typed) {
        try {
            Span span = read(typed.replaceAll("[\\s\\p{Z}]+", " ").strip());
            if (span.start().isBefore(Instant.EPOCH)) {
                throw new IllegalArgumentException("lies before 1970");
            }
            return span;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + typed + "' does not exist: " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + typed + "' " + e.getMessage(), e);
        }
    }

    private Span read(String text) {
        if (text.equalsIgnoreCase("now")) {
            return point(clock.instant());
        }
        if (AGO.matcher(text).matches()) {
            return point(clock.instant().minus(duration(text)));
        }
        Matcher month = MONTH.matcher(text);
        if (month.matches()) {
            LocalDate first = YearMonth.of(Integer.parseInt(month.group(1)), Integer.parseInt(month.group(2)))
                    .atDay(1);
            return days(first, first.plusMonths(1), clock.getZone());
        }
        Matcher zoned = DAY_AND_ZONE.matcher(text);
        if (zoned.matches() && !zoned.group(2).matches("[Tt]\\d.*")) {
            return day(zoned.group(1), Zones.parse(zoned.group(2)));
        }
        Matcher timed = DAY_AND_TIME.matcher(withColons(text));
        return timed.matches() ? point(instant(timed)) : day(text, clock.getZone());
    }

    private static String withColons(String text) {
        return BASIC_TIME.matcher(text).replaceFirst(time -> time.group(4) == null ? "$1T$2:$3" : "$1T$2:$3:$4");
    }

    private static Duration duration(String text) {
        if (CAPITAL_M.matcher(text).find()) {
            throw new IllegalArgumentException("is ambiguous: write m for minutes, and months as days, such as 60d");
        }
        Duration sum = Duration.ZERO;
        for (Matcher amount = AMOUNT.matcher(text); amount.find(); ) {
            String unit = amount.group(2).toLowerCase(Locale.ROOT);
            Duration one =
                    switch (unit.charAt(0)) {
                        case 's' -> Duration.ofSeconds(1);
                        case 'm' -> unit.equals("ms") ? Duration.ofMillis(1) : Duration.ofMinutes(1);
                        case 'h' -> Duration.ofHours(1);
                        case 'd' -> Duration.ofDays(1);
                        default -> Duration.ofDays(7);
                    };
            sum = sum.plus(one.multipliedBy(Long.parseLong(amount.group(1))));
        }
        return sum;
    }

    private Instant instant(Matcher timed) {
        ZoneId zone = timed.group("zone").isEmpty() ? clock.getZone() : Zones.parse(timed.group("zone"));
        String day = timed.group("day") == null ? "today" : timed.group("day");
        LocalDateTime local = Days.parse(day, today(zone)).atTime(time(timed));
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new DateTimeException("the clocks of " + zone + " skip that time");
        }
        if (offsets.size() > 1) {
            throw new IllegalArgumentException("is ambiguous: the clocks of %s show that time twice; write %s%s or %s%s"
                    .formatted(zone, local, offsets.get(0), local, offsets.get(1)));
        }
        return local.toInstant(offsets.get(0));
    }

    private static LocalTime time(Matcher timed) {
        int hour = Integer.parseInt(timed.group("hour"));
        if (timed.group("half") != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("am and pm go with the hours 1 to 12");
            }
            hour = hour % 12 + (timed.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = timed.group("fraction") == null ? "" : timed.group("fraction");
        return LocalTime.of(
                hour,
                Integer.parseInt(timed.group("minute")),
                timed.group("second") == null ? 0 : Integer.parseInt(timed.group("second")),
                Integer.parseInt((fraction + "000000000").substring(0, 9)));
    }

    private Span day(String text, ZoneId zone) {
        LocalDate day = Days.parse(text, today(zone));
        return days(day, day.plusDays(1), zone);
    }

    private LocalDate today(ZoneId zone) {
        return LocalDate.ofInstant(clock.instant(), zone);
    }

    private static Span days(LocalDate first, LocalDate next, ZoneId zone) {
        return new Span(
                first.atStartOfDay(zone).toInstant(), next.atStartOfDay(zone).toInstant());
    }

    private static Span point(Instant instant) {
        return new Span(instant, instant);
    }
}
