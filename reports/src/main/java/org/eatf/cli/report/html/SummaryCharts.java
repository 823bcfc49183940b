package org.eatf.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.html.Plot.Figures;
import org.eatf.cli.report.query.Summary;

/** What each chart of the summary page shows. */
final class SummaryCharts {
    private static final List<String> REASON_COLOURS = List.of("red", "amber", "purple", "blue", "teal");

    private final Summary summary;
    private final TimeAxis axis;

    SummaryCharts(Summary summary, Wording wording) {
        this.summary = summary;
        axis = new TimeAxis(summary, wording);
    }

    List<Chart> all() {
        List<Figures> outcomes = List.of(
                column("completed", "blue", "completed"),
                column("no end yet", "teal", "unended"),
                column("cancelled", "grey", "cancelled"),
                column("released", "purple", "released"),
                column("rejected", "amber", "rejected"),
                column("failed", "red", "failed"));
        List<Figures> success = List.of(column("completed", "teal", "transfer_success_percent"));
        List<Figures> times = List.of(
                column("95th percentile", "amber", "transfer_ms_p95"), column("median", "blue", "transfer_ms_p50"));
        return List.of(
                Plot.stacked(axis, outcomes).chart("calls", "Calls", "Per " + summary.step() + ", by outcome"),
                Plot.lines(axis, "%", 100, success)
                        .chart("success", "Transfer success", "Of the requests that ended here, redirected ones apart"),
                Plot.lines(axis, " ms", 1, times)
                        .chart("time", "Transfer time", "From the MSC's INVITE to its answer, of completed transfers"),
                Plot.stacked(axis, reasons())
                        .chart("reasons", "Failure reasons", "Failed calls and transfers per " + summary.step()));
    }

    private Figures column(String name, String colour, String column) {
        return new Figures(
                name, colour, period -> (Number) summary.periods().get(period).get(column));
    }

    private List<Figures> reasons() {
        List<Summary.Failure> failures = summary.failures();
        int named = Math.min(failures.size(), REASON_COLOURS.size());
        List<Figures> reasons = new ArrayList<>();
        for (int i = 0; i < named; i++) {
            Summary.Failure failure = failures.get(i);
            String name = failure.row().text("what") + ", " + failure.row().text("reason");
            reasons.add(new Figures(name, REASON_COLOURS.get(i), failure.perPeriod()::get));
        }
        reasons.add(new Figures(
                "other",
                "grey",
                period -> failures.stream()
                        .skip(named)
                        .mapToLong(failure -> failure.perPeriod().get(period))
                        .sum()));
        return reasons;
    }
}
