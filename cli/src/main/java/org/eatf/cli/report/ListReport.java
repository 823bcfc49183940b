package org.eatf.cli.report;

import java.time.Clock;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.text.TextTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The rows of one view, each written as it is read. */
abstract class ListReport extends Report {
    private final String title;

    @Mixin
    private Filters filters = new Filters();

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private Format format = Format.TABLE;

    ListReport(String title) {
        this.title = title;
    }

    abstract Rows rows(ReportViews views, Selection selection);

    abstract Table table(Tables tables, Rows rows);

    @Override
    final Writing prepare() {
        Selection selection = filters.selection();
        Clock clock = filters.clock();
        Tables tables = new Tables(new Wording(clock.getZone()));
        return (views, out) -> {
            try (Rows rows = rows(views, selection)) {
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
