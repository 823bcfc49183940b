package org.eatf.cli.report;

import java.time.Clock;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.text.TextTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The rows of one view, each written as it is read. */
abstract class ListReport extends Report {
    private final String title;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private Filters filters = new Filters();

    ListReport(String title) {
        this.title = title;
    }

    abstract Rows rows(ReportViews views, Selection selection);

    abstract Table table(Tables tables, Rows rows);

    final Filters filters() {
        return filters;
    }

    final Writing list(Format format) {
        Selection selection = filters.selection();
        Clock clock = filters.clock();
        Tables tables = new Tables(new Wording(clock.getZone()));
        return (views, out) -> {
            Remarks.print(command, views.remarks(selection));
            try (Rows rows = rows(views, selection)) {
                if (!rows.hasNext()) {
                    List<String> asked = new Wording(clock.getZone()).filters(selection);
                    Remarks.print(
                            command,
                            List.of("no " + title.toLowerCase(Locale.ROOT)
                                    + (asked.isEmpty() ? " are in the trail" : " match: " + String.join(", ", asked))));
                }
                switch (format) {
                    case TABLE -> TextTable.print(table(tables, rows), "", out.text());
                    case CSV -> Csv.write(rows.columns(), rows, out.text());
                    case JSON -> Json.write(rows, out.text());
                    case HTML -> new Pages(clock).list(title, selection, table(tables, rows), out.text());
                }
            }
        };
    }
}
