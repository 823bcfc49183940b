package org.eatf.cli.report.query;

import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has PostgreSQL do a summary's counting, so that its memory does not grow with the calls. */
final class SummaryQuery {
    private static final int NAMED_REASONS = 20;
    /** Periods are numbered from 1. */
    private static final long TOTAL = 0;

    private static final String CALL_FIGURES = """
            count(*) filter (where counted) as calls,
            count(answered_at) filter (where counted) as answered,
            count(*) filter (where counted and outcome = 'completed') as completed,
            count(*) filter (where counted and outcome = 'released') as released,
            count(*) filter (where counted and outcome = 'cancelled') as cancelled,
            count(*) filter (where counted and outcome = 'rejected') as rejected,
            count(*) filter (where counted and outcome = 'failed') as failed,
            count(*) filter (where counted and ended_at is null) as unended,
            count(*) filter (where counted and ended_by = 'operator') as released_by_operator,
            count(*) filter (where not counted) as tests_left_out""";

    /** They come last, so that a program which reads the CSV by position goes on working. */
    private static final List<String> LATER_COLUMNS = List.of("released_by_operator", "tests_left_out");

    private static final List<String> FAILED = List.of("released", "rejected", "failed");

    // A redirected request is another EATF's to serve, so it is neither a success nor a failure here.
    // The share is rounded down, so that 100% means all.
    private static final String TRANSFER_FIGURES = """
            count(period) as transfer_requests,
            count(*) filter (where result = 'completed') as transfers,
            count(*) filter (where failed) as transfers_failed,
            trunc(100.0 * count(*) filter (where result = 'completed')
                / nullif(count(*) filter (where result = 'completed' or failed), 0), 3)
                as transfer_success_percent,
            round(percentile_disc(0.5) within group (order by ms), 1) as transfer_ms_p50,
            round(percentile_disc(0.95) within group (order by ms), 1) as transfer_ms_p95,
            round(max(ms), 1) as transfer_ms_max""";

    private final Connection connection;
    private final Selection selection;
    private final boolean withTests;

    SummaryQuery(Connection connection, Selection selection, boolean withTests) {
        this.connection = connection;
        this.selection = selection;
        this.withTests = withTests;
    }

    Summary read(@Nullable Step asked, Clock clock) {
        Extent extent = Extent.of(connection, selection, clock.instant());
        Instant since = extent.since();
        Instant until = extent.until();

        Step step = asked != null ? asked : Step.fitting(since, until);
        List<Instant> edges = step.edges(since, until, clock.getZone());
        Sql period = Extent.numbering(edges);

        Map<Long, Row> calls = figures(CALL_FIGURES, edges, calls(period));
        Map<Long, Row> transfers = figures(TRANSFER_FIGURES, edges, transfers(period));

        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            Row row = new Row()
                    .put("since", i <= 1 ? since : edges.get(i - 1))
                    .put("until", i == TOTAL || i == edges.size() - 1 ? until : edges.get(i));
            Row ofCalls = Objects.requireNonNull(calls.get((long) i));
            for (Row part : List.of(ofCalls, Objects.requireNonNull(transfers.get((long) i)))) {
                part.values().forEach((column, value) -> {
                    if (!column.equals("number") && !LATER_COLUMNS.contains(column)) {
                        row.put(column, value);
                    }
                });
            }
            LATER_COLUMNS.forEach(column -> row.put(column, ofCalls.get(column)));

            rows.add(row);
        }
        return new Summary(
                step,
                rows.get(0),
                rows.subList(1, rows.size()),
                failures(period, edges.size() - 1),
                Rows.all(
                        connection, Sql.of("select *").then(selection.outages()).then("order by down_from, node")),
                Rows.all(
                        connection,
                        Sql.of("select *").then(selection.gaps()).then("order by gap_from nulls first, node")));
    }

    private Sql calls(Sql period) {
        return Sql.of(
                        "select outcome, ended_by, end_reason, answered_at, ended_at, ? or not test as counted,",
                        withTests)
                .then("width_bucket(started_at,")
                .then(period)
                .then(selection.calls("report.attempts"));
    }

    private Sql transfers(Sql period) {
        return Sql.of("select result, reason, result in ('refused', 'cancelled', 'failed') and not repeated as failed,")
                .then("case when result = 'completed'")
                .then(
                        "then 1000 * extract(epoch from responded_at - requested_at) end as ms, width_bucket(requested_at,")
                .then(period)
                .then(selection.transfers("report.transfer_requests"))
                .then(withTests ? "" : "and not test");
    }

    private Map<Long, Row> figures(String figures, List<Instant> edges, Sql source) {
        Sql sql = Sql.of("select coalesce(n, 0) as number, " + figures)
                .then("from generate_series(1, ?) as n left join (", edges.size() - 1)
                .then(source)
                .then(") as selected on period = n group by rollup (n)");
        Map<Long, Row> byPeriod = new HashMap<>();
        Rows.all(connection, sql).forEach(row -> byPeriod.put(row.count("number"), row));
        return byPeriod;
    }

    /** Reasons may quote a peer, so there can be any number of them: the rare ones are counted together. */
    private List<Summary.Failure> failures(Sql period, int periods) {
        Sql sql = Sql.of("with failure as (")
                .then("select period, case ended_by when 'operator' then 'call released by an operator'")
                .then("else 'call ' || outcome end as what, coalesce(end_reason, '') as reason from (")
                .then(calls(period))
                .then(perhapsFailed())
                .then(") as c where counted and outcome = any(?) union all", (Object) FAILED.toArray(String[]::new))
                .then("select period, 'transfer ' || result, coalesce(reason, '') from (")
                .then(transfers(period))
                .then("and result <> 'completed'")
                .then("""
                        ) as t where failed),
                        named as (
                            select what, reason, row_number() over (order by count(*) desc, what, reason) as rank
                            from failure group by what, reason order by rank limit ?)
                        select rank, coalesce(named.what, 'other') as what,
                            coalesce(named.reason, 'rarer reasons') as reason, period, count(*) as count,
                            cast(sum(count(*)) over (partition by rank) as bigint) as total
                        from failure left join named on (named.what, named.reason) = (failure.what, failure.reason)
                        group by rank, named.what, named.reason, period order by rank nulls last""", NAMED_REASONS);
        Map<String, Summary.Failure> byRank = new LinkedHashMap<>();
        try (Rows rows = Rows.of(connection, sql)) {
            rows.forEachRemaining(row -> byRank.computeIfAbsent(row.text("rank"), rank -> failure(row, periods))
                    .perPeriod()
                    .set((int) row.count("period") - 1, row.count("count")));
        }
        return List.copyOf(byRank.values());
    }

    /** Spares putting every call together again. Any other filter narrows them down more than this would. */
    private Sql perhapsFailed() {
        CallIds ids = new CallIds(selection.since(), selection.until());
        return selection.isOnlyPeriod()
                ? Sql.of("and").then(Selection.among(ids.perhapsWithOutcome(FAILED)))
                : Sql.of("");
    }

    private static Summary.Failure failure(Row row, int periods) {
        return new Summary.Failure(
                new Row()
                        .put("what", row.get("what"))
                        .put("reason", row.get("reason"))
                        .put("count", row.get("total")),
                new ArrayList<>(Collections.nCopies(periods, 0L)));
    }
}
