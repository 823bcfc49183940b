package org.eatf.persistence.chain;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** The trail is partitioned by calendar month in UTC. A month is named by its first day. */
public final class Months {

    /** Stands for the partition that retention never drops. */
    public static final LocalDate KEPT = LocalDate.of(1, 1, 1);

    private Months() {}

    public static LocalDate of(Instant at) {
        return LocalDate.ofInstant(at, ZoneOffset.UTC).withDayOfMonth(1);
    }

    public static Instant start(LocalDate month) {
        return month.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
