package org.eatf.ejb.management;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Row;
import org.eatf.ejb.management.internal.PastCallsMXBean.Period;
import org.eatf.ejb.management.internal.PastCallsMXBean.Transfers;
import org.jspecify.annotations.Nullable;

/** The transfers of the last hour. However many consoles ask, the database is asked once in a while. */
final class LastHour {
    private static final Duration PERIOD = Duration.ofMinutes(5);
    private static final int PERIODS = 12;
    private static final Duration KEPT = Duration.ofSeconds(5);

    /** A slow answer is kept this many times as long as it took, to spare a busy database. */
    private static final int KEPT_PER_TAKEN = 5;

    private final Supplier<Transfers> database;
    private final LongSupplier nanoTime;
    private @Nullable Transfers transfers;
    private @Nullable String problem;
    private long expiry;

    LastHour(Supplier<Transfers> database, LongSupplier nanoTime) {
        this.database = database;
        this.nanoTime = nanoTime;
        expiry = nanoTime.getAsLong();
    }

    static Transfers read(ReportViews views, Instant until) {
        Instant since = until.minus(PERIOD.multipliedBy(PERIODS));
        List<Row> counts = views.handovers(since, until, PERIOD);
        List<Period> periods = IntStream.range(0, PERIODS)
                .mapToObj(number -> {
                    List<Row> own = counts.stream()
                            .filter(row -> row.count("period") == number)
                            .toList();
                    return new Period(
                            since.plus(PERIOD.multipliedBy(number)).toString(),
                            sum(own, "completed"),
                            sum(own, "failed"));
                })
                .toList();
        return new Transfers(
                until.toString(), sum(counts, "completed"), sum(counts, "failed"), sum(counts, "tests"), periods);
    }

    /** A failure is kept as an answer is, and takes the place of the figures before it. */
    synchronized Transfers get() {
        long start = nanoTime.getAsLong();
        if (start - expiry >= 0) {
            try {
                transfers = database.get();
            } catch (IllegalStateException e) {
                transfers = null;
                problem = e.getMessage();
            }
            long end = nanoTime.getAsLong();
            expiry = end + Math.max(KEPT.toNanos(), KEPT_PER_TAKEN * (end - start));
        }
        if (transfers == null) {
            throw new IllegalStateException(problem);
        }
        return transfers;
    }

    private static long sum(List<Row> rows, String column) {
        return rows.stream().mapToLong(row -> row.count(column)).sum();
    }
}
