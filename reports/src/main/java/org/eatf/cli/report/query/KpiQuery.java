package org.eatf.cli.report.query;

import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eatf.cli.internal.Kpi;
import org.jspecify.annotations.Nullable;

/** The figures of the view {@code report.kpi}, for any period, zone and filter. */
final class KpiQuery {
    private static final String FIGURES = """
            count(*) filter (where attempt <> 'rerouted') as calls,
            count(answer_s) as answered,
            trunc(100.0 * count(answer_s) / nullif(count(*) filter (where attempt not in ('ringing', 'rerouted')), 0), 3) as answer_percent,
            round(cast(percentile_disc(0.5) within group (order by answer_s) as numeric), 1) as answer_s_p50,
            round(cast(percentile_disc(0.95) within group (order by answer_s) as numeric), 1) as answer_s_p95,
            count(*) filter (where attempt = 'abandoned') as abandoned,
            count(*) filter (where attempt = 'refused') as refused,
            count(*) filter (where attempt = 'rerouted') as rerouted,
            count(*) filter (where attempt = 'dropped') as dropped,
            count(handover) as transfers_attempted,
            count(*) filter (where handover = 'completed') as transfers_completed,
            trunc(100.0 * count(*) filter (where handover = 'completed') / nullif(count(handover), 0), 3) as transfer_percent,
            count(*) filter (where returned) as returns,
            round(cast(percentile_disc(0.5) within group (order by interruption_ms) as numeric), 1) as interruption_ms_p50,
            round(cast(percentile_disc(0.95) within group (order by interruption_ms) as numeric), 1) as interruption_ms_p95,
            count(*) filter (where rescued) as rescued""";

    private static final List<String> OWN_COLUMNS = List.of("part", "number", "name");

    private final Connection connection;
    private final Selection selection;
    private final boolean withTests;

    KpiQuery(Connection connection, Selection selection, boolean withTests) {
        this.connection = connection;
        this.selection = selection;
        this.withTests = withTests;
    }

    Kpi read(Kpi.@Nullable Group group, Clock clock) {
        Uptime uptime = Uptime.read(connection);
        Extent extent = Extent.of(connection, selection, clock.instant());
        if (selection.since() == null && !uptime.stretches().isEmpty()) {
            // The time before the first call counts for availability.
            Instant first = uptime.stretches().get(0).time("up_from");
            extent = new Extent(Collections.min(List.of(first, extent.since())), extent.until());
        }
        Step step = Step.fitting(extent.since(), extent.until());
        List<Instant> steps = step.edges(extent.since(), extent.until(), clock.getZone());
        List<Instant> months = Step.MONTH.edges(extent.since(), extent.until(), clock.getZone());
        Row total = new Row();
        List<Row> periods = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (Row found : Rows.all(connection, query(group, steps, months))) {
            int number = (int) found.count("number");
            switch (found.text("part")) {
                case "total" -> total = completed(new Row(), found, extent, uptime);
                case "step" -> periods.add(completed(new Row(), found, within(steps, number, extent), uptime));
                default -> {
                    Row row = new Row()
                            .put(
                                    "month",
                                    YearMonth.from(months.get(number - 1).atZone(clock.getZone()))
                                            .toString());
                    rows.add(completed(
                            group == null ? row : row.put(group.toString(), found.get("name")),
                            found,
                            within(months, number, extent),
                            uptimeOf(group, found, uptime)));
                }
            }
        }
        List<String> columns = new ArrayList<>(group == null ? List.of("month") : List.of("month", group.toString()));
        columns.addAll(total.values().keySet());
        List<Row> outages = Rows.all(
                connection, Sql.of("select *").then(selection.outages()).then("order by down_from, node"));
        List<Row> gaps =
                Rows.all(connection, Sql.of("select *").then(selection.gaps()).then("order by gap_from, node"));
        return new Kpi(group, columns, rows, new Summary(step, total, periods, List.of(), outages, gaps), withTests);
    }

    /** The items are read once for all three parts. */
    private Sql query(Kpi.@Nullable Group group, List<Instant> steps, List<Instant> months) {
        return Sql.of(
                        "with item as materialized (select at, attempt, answer_s, handover, interruption_ms, returned, rescued,")
                .then((group == null ? "cast(null as text)" : group) + " as name")
                .then(selection.items())
                .then(withTests ? ")" : "and not test)")
                .then("select 'total' as part, 0 as number, null as name, " + FIGURES + " from item union all")
                .then(perPeriod("step", steps, false))
                .then("union all")
                .then(perPeriod("month", months, group != null))
                .then("order by part, number, calls desc, transfers_attempted desc, name");
    }

    private static Sql perPeriod(String part, List<Instant> edges, boolean grouped) {
        return Sql.of("select '" + part + "', n, " + (grouped ? "name, " : "null, ") + FIGURES)
                .then("from generate_series(1, ?) as n " + (grouped ? "join" : "left join"), edges.size() - 1)
                .then("(select *, width_bucket(at,")
                .then(Extent.numbering(edges))
                .then("from item) as numbered on period = n group by n" + (grouped ? ", name" : ""));
    }

    private static Extent within(List<Instant> edges, int number, Extent whole) {
        return new Extent(
                number == 1 ? whole.since() : edges.get(number - 1),
                number == edges.size() - 1 ? whole.until() : edges.get(number));
    }

    /** Only the service and a node have one. */
    private static Uptime uptimeOf(Kpi.@Nullable Group group, Row found, Uptime all) {
        if (group == null) {
            return all;
        }
        return group == Kpi.Group.NODE ? all.of(found.text("name")) : new Uptime(List.of());
    }

    private static Row completed(Row row, Row found, Extent time, Uptime uptime) {
        row.put("since", time.since()).put("until", time.until());
        for (Map.Entry<String, @Nullable Object> figure : found.values().entrySet()) {
            if (!OWN_COLUMNS.contains(figure.getKey())) {
                row.put(figure.getKey(), figure.getValue());
            }
        }
        return row.put("availability_percent", uptime.percent(time.since(), time.until()));
    }
}
