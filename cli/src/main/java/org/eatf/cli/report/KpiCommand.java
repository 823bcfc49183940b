package org.eatf.cli.report;

import java.time.Clock;
import org.eatf.cli.internal.Kpi;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.text.SummaryText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "kpi",
        description = "Show each month's figures for a regulator: callers' attempts, handovers and availability.")
final class KpiCommand extends Report {
    static final String TESTS = "Count the lab's calls and those to urn:service:test.* too.";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private Filters filters = new Filters();

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private Format format = Format.TABLE;

    @Option(names = "--group-by", paramLabel = "GROUP", description = "One of ${COMPLETION-CANDIDATES}.")
    private Kpi.@Nullable Group group;

    @Option(names = "--tests", description = TESTS)
    private boolean withTests;

    @Override
    Writing prepare() {
        Selection selection = filters.selection();
        Clock clock = filters.clock();
        return (views, out) -> {
            Remarks.print(command, views.remarks(selection));
            Kpi kpi = views.kpi(selection, group, clock, withTests);
            switch (format) {
                case TABLE -> SummaryText.print(kpi, selection, new Wording(clock.getZone()), out.text());
                case CSV -> Csv.write(kpi.columns(), kpi.rows().iterator(), out.text());
                case JSON -> Json.write(kpi.rows().iterator(), out.text());
                case HTML -> new Pages(clock).kpi(kpi, selection, out.text());
            }
        };
    }
}
