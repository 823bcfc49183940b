package org.eatf.cli.internal;

import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The regulator's figures.
 *
 * @param rows one for each calendar month, or for each month and group that has anything to count
 * @param course the same figures of all groups together: in total, and over time
 */
public record Kpi(@Nullable Group group, List<String> columns, List<Row> rows, Summary course, boolean withTests) {
    /** Each is a column of {@code report.kpi_items}. */
    public enum Group {
        PSAP,
        CELL,
        MSC,
        SERVICE,
        NODE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String heading() {
            return this == PSAP || this == MSC
                    ? name()
                    : name().charAt(0) + toString().substring(1);
        }
    }
}
