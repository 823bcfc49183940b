package org.eatf.cli.report;

import java.time.Clock;
import java.util.List;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.query.Step;
import org.eatf.cli.report.query.Summary;
import org.eatf.cli.report.text.SummaryText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "summary",
        description = "Show calls, transfer success, transfer time and failure reasons over time, and down periods.")
final class SummaryCommand extends Report {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private Filters filters = new Filters();

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private Format format = Format.TABLE;

    @Option(
            names = "--by",
            paramLabel = "STEP",
            description = "One of ${COMPLETION-CANDIDATES}. Default: the one that suits the time covered.")
    private @Nullable Step step;

    @Option(names = "--tests", description = KpiCommand.TESTS)
    private boolean withTests;

    @Override
    Writing prepare() {
        Selection selection = filters.selection();
        Clock clock = filters.clock();
        return (views, out) -> {
            Remarks.print(command, views.remarks(selection));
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
