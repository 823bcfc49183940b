package org.eatf.cli.report;

import java.time.Clock;
import org.eatf.cli.internal.Kpi;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.text.SummaryText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "kpi",
        description = "Show each month's figures for a regulator: callers' attempts, handovers and availability.")
final class KpiCommand extends FiguresReport {
    @Option(names = "--group-by", paramLabel = "GROUP", description = "One of ${COMPLETION-CANDIDATES}.")
    private Kpi.@Nullable Group group;

    @Override
    Writing figures(Selection selection, Clock clock, boolean withTests, Format format) {
        return (views, out) -> {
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
