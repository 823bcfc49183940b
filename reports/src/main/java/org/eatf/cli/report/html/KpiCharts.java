package org.eatf.cli.report.html;

import java.util.List;
import java.util.function.ToLongFunction;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.html.Plot.Figures;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Summary;

/** What each chart of the regulator's page shows. */
record KpiCharts(Summary course, Wording wording) {
    List<Chart> all() {
        TimeAxis axis = new TimeAxis(course, wording);
        String per = "Per " + course.step();
        List<Figures> calls = List.of(
                count("answered", "blue", row -> row.count("answered") - row.count("dropped")),
                count("answered, then dropped", "purple", row -> row.count("dropped")),
                count("abandoned", "grey", row -> row.count("abandoned")),
                count("refused", "red", row -> row.count("refused")),
                count(
                        "no answer yet",
                        "teal",
                        row -> row.count("calls")
                                - row.count("answered")
                                - row.count("abandoned")
                                - row.count("refused")));
        List<Figures> handovers = List.of(
                count("completed", "teal", row -> row.count("transfers_completed")),
                count("failed", "red", row -> row.count("transfers_attempted") - row.count("transfers_completed")));
        return List.of(
                Plot.stacked(axis, calls).chart("calls", "Calls", per + ", by what became of the attempt"),
                Plot.lines(axis, " s", 1, times("answer_s"))
                        .chart("answer", "Time to answer", per + ", of answered calls"),
                Plot.stacked(axis, handovers).chart("handovers", "Handovers", per),
                Plot.lines(axis, " ms", 1, times("interruption_ms"))
                        .chart(
                                "interruption",
                                "Interruption",
                                per + ", as the signalling of completed handovers shows it"));
    }

    private Figures count(String name, String colour, ToLongFunction<Row> figure) {
        return new Figures(
                name, colour, period -> figure.applyAsLong(course.periods().get(period)));
    }

    private List<Figures> times(String column) {
        return List.of(
                new Figures("95th percentile", "amber", period ->
                        (Number) course.periods().get(period).get(column + "_p95")),
                new Figures("median", "blue", period ->
                        (Number) course.periods().get(period).get(column + "_p50")));
    }
}
