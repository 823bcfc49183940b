package org.eatf.cli.report;

import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import picocli.CommandLine.Command;

@Command(name = "calls", description = "List emergency calls by their start, oldest first.")
final class CallsCommand extends ListReport {
    CallsCommand() {
        super("Emergency calls");
    }

    @Override
    Rows rows(ReportViews views, Selection selection) {
        return views.calls(selection);
    }

    @Override
    Table table(Tables tables, Rows rows) {
        return tables.calls(rows);
    }
}
