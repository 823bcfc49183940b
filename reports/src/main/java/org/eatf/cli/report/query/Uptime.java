package org.eatf.cli.report.query;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When the nodes ran, by {@code report.uptime}, in the order of their starts. */
record Uptime(List<Row> stretches) {
    static Uptime read(Connection connection) {
        return new Uptime(Rows.all(connection, Sql.of("select * from report.uptime order by up_from")));
    }

    Uptime of(String node) {
        return new Uptime(
                stretches.stream().filter(row -> row.text("node").equals(node)).toList());
    }

    /** The share of the time in which any of the nodes ran, from their first start on. Null if no such time is covered. */
    @Nullable
    BigDecimal percent(Instant since, Instant until) {
        if (stretches.isEmpty()) {
            return null;
        }
        Instant first = later(since, stretches.get(0).time("up_from"));
        Instant counted = first;
        Duration up = Duration.ZERO;
        for (Row stretch : stretches) {
            Instant from = later(counted, stretch.time("up_from"));
            Instant to = stretch.get("up_until") instanceof Instant end && end.isBefore(until) ? end : until;
            if (to.isAfter(from)) {
                up = up.plus(Duration.between(from, to));
                counted = to;
            }
        }
        long covered = ChronoUnit.MICROS.between(first, until);
        return covered <= 0
                ? null
                : BigDecimal.valueOf(up.dividedBy(ChronoUnit.MICROS.getDuration()))
                        .movePointRight(2)
                        .divide(BigDecimal.valueOf(covered), 4, RoundingMode.DOWN);
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
