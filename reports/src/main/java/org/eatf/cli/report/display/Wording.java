package org.eatf.cli.report.display;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eatf.callcontrol.identity.internal.TypedCaller;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.jspecify.annotations.Nullable;

/** Times and figures in words. What is unknown is empty. A time carries its offset, so {@code --since} takes it back. */
public final class Wording {
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT);
    private static final DateTimeFormatter MILLIS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSXXX", Locale.ROOT);

    private final ZoneId zone;

    public Wording(ZoneId zone) {
        this.zone = zone;
    }

    public ZoneId zone() {
        return zone;
    }

    public String zoneName() {
        return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    public String time(@Nullable Object time) {
        return time instanceof Instant instant ? SECONDS.format(instant.atZone(zone)) : "";
    }

    public String exactTime(@Nullable Object time) {
        return time instanceof Instant instant ? MILLIS.format(instant.atZone(zone)) : "";
    }

    /** The filters that are on, such as {@code IMEI 35209900176148}. */
    public List<String> filters(Selection selection) {
        List<String> filters = new ArrayList<>(
                List.of(named("since", time(selection.since())), named("until", time(selection.until()))));
        filters.addAll(besidesPeriod(selection));
        filters.removeIf(String::isEmpty);
        return filters;
    }

    /** The filters that are on, other than {@code --since} and {@code --until}. */
    public List<String> besidesPeriod(Selection selection) {
        List<String> filters = identities(selection);
        Instant from = selection.clues().upFrom();
        Instant until = selection.clues().upUntil();
        if (from != null) {
            filters.add(
                    from.equals(until) ? "up at " + time(from) : "up between " + time(from) + " and " + time(until));
        }
        return filters;
    }

    /** The filters that are on, other than those of time. */
    public static List<String> identities(Selection selection) {
        List<String> filters = new ArrayList<>(List.of(
                named("IMEI", selection.imei()),
                caller(selection.caller()),
                named("ICID", selection.icid()),
                named("IMSI", selection.clues().imsi()),
                named("SIP Call-ID", selection.clues().sipCallId()),
                named("cell", selection.clues().cell()),
                named("PSAP", selection.clues().psap()),
                named("outcome", selection.clues().outcome())));
        filters.removeIf(String::isEmpty);
        return filters;
    }

    private static String caller(@Nullable String typed) {
        String ending = typed == null ? null : TypedCaller.of(typed).ending();
        return ending == null ? named("caller", typed) : "caller ending in " + ending;
    }

    private static String named(String name, @Nullable String value) {
        return value == null || value.isEmpty() ? "" : name + " " + value;
    }

    public static String between(Row row, String start, String end) {
        return row.get(start) instanceof Instant from && row.get(end) instanceof Instant to
                ? duration(Duration.between(from, to))
                : "";
    }

    public static String duration(Duration time) {
        if (time.isNegative()) {
            return "-" + duration(time.negated());
        }
        if (time.toSeconds() == 0) {
            return time.toMillis() + " ms";
        }
        if (time.toMinutes() == 0) {
            return time.toSeconds() + "." + time.toMillisPart() / 100 + " s";
        }
        if (time.toHours() == 0) {
            return time.toMinutes() + " min " + time.toSecondsPart() + " s";
        }
        return time.toDays() == 0
                ? time.toHours() + " h " + time.toMinutesPart() + " min"
                : time.toDays() + " d " + time.toHoursPart() + " h";
    }

    public static String number(@Nullable Object number, String unit) {
        if (number == null) {
            return "";
        }
        BigDecimal value = new BigDecimal(number.toString()).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value) + unit;
    }

    /** A stored name such as {@code source_leg_ended}, as words. */
    public static String name(String stored) {
        return stored.toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
