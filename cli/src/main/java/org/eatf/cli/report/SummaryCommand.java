package org.eatf.cli.report;

import java.time.Clock;
import java.util.List;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.query.Step;
import org.eatf.cli.report.query.Summary;
import org.eatf.cli.report.text.SummaryText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "summary",
        description = "Show calls, transfer success, transfer time and failure reasons over time, and down periods.")
final class SummaryCommand extends FiguresReport {
    @Option(
            names = "--by",
            paramLabel = "STEP",
            description = "One of ${COMPLETION-CANDIDATES}. Default: the one that suits the time covered.")
    private @Nullable Step step;

    @Override
    Writing figures(Selection selection, Clock clock, boolean withTests, Format format) {
        return (views, out) -> {
            Summary summary = views.summary(selection, step, clock, withTests);
            switch (format) {
                case TABLE -> SummaryText.print(summary, selection, new Wording(clock.getZone()), out.text());
                case CSV ->
                    Csv.write(
                            List.copyOf(summary.total().values().keySet()),
                            summary.periods().iterator(),
                            out.text());
                case JSON -> Json.write(summary, out.text());
                case HTML -> new Pages(clock).summary(summary, selection, out.text());
            }
        };
    }
}
