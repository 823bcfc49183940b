package org.eatf.persistence.chain;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;

/** The trail is partitioned by week, from Monday 00:00 UTC. */
public final class Weeks {

    /** Stands for the partition that retention never drops. */
    public static final LocalDate KEPT = LocalDate.of(1, 1, 1);

    private Weeks() {}

    public static LocalDate of(Instant at) {
        return LocalDate.ofInstant(at, ZoneOffset.UTC).with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    }

    public static Instant start(LocalDate week) {
        return week.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
