package org.eatf.cli.report.query;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.CommandFailure;

/** The length of the periods of a summary. They follow the calendar of the reader's zone. */
public enum Step {
    MINUTE(ChronoUnit.MINUTES),
    HOUR(ChronoUnit.HOURS),
    DAY(ChronoUnit.DAYS),
    WEEK(ChronoUnit.WEEKS),
    MONTH(ChronoUnit.MONTHS);

    private static final int LEGIBLE_PERIODS = 190;
    private static final int MOST_PERIODS = 10_000;

    private final ChronoUnit unit;

    Step(ChronoUnit unit) {
        this.unit = unit;
    }

    /** The finest step that a chart can show. */
    static Step fitting(Instant from, Instant to) {
        return Arrays.stream(values())
                .filter(step -> step.periods(from, to) <= LEGIBLE_PERIODS)
                .findFirst()
                .orElse(MONTH);
    }

    /** The start of each period, and the end of the last. */
    List<Instant> edges(Instant from, Instant to, ZoneId zone) {
        if (periods(from, to) > MOST_PERIODS) {
            throw new CommandFailure(
                    "--by %s makes %d periods, and the most is %d: take a longer step or a shorter time"
                            .formatted(this, periods(from, to), MOST_PERIODS));
        }
        ZonedDateTime first = floor(from.atZone(zone));
        List<Instant> edges = new ArrayList<>(List.of(first.toInstant()));
        do {
            edges.add(first.plus(edges.size(), unit).toInstant());
        } while (edges.get(edges.size() - 1).isBefore(to));
        return edges;
    }

    private long periods(Instant from, Instant to) {
        return Duration.between(from, to).dividedBy(unit.getDuration());
    }

    private ZonedDateTime floor(ZonedDateTime time) {
        return switch (this) {
            case MINUTE, HOUR, DAY -> time.truncatedTo(unit);
            case WEEK -> time.with(DayOfWeek.MONDAY).truncatedTo(ChronoUnit.DAYS);
            case MONTH -> time.withDayOfMonth(1).truncatedTo(ChronoUnit.DAYS);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
