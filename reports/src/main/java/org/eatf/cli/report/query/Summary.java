package org.eatf.cli.report.query;

import java.util.List;

/**
 * Figures over time.
 *
 * @param total the figures of all periods together, with the same columns
 * @param periods one row per step, empty ones too, each from {@code since} to {@code until}
 * @param failures the commonest first
 * @param gaps when the service ran but could not record, or what it recorded was lost with the database
 */
public record Summary(
        Step step, Row total, List<Row> periods, List<Failure> failures, List<Row> outages, List<Row> gaps) {

    /**
     * One reason for which calls or transfers failed.
     *
     * @param row {@code what}, {@code reason} and {@code count}
     * @param perPeriod the count in each period
     */
    public record Failure(Row row, List<Long> perPeriod) {}
}
