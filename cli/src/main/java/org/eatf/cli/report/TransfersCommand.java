package org.eatf.cli.report;

import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "transfers", description = "List transfer requests, refused ones too, oldest first.")
final class TransfersCommand extends ListReport {
    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private Format format = Format.TABLE;

    TransfersCommand() {
        super("Transfer requests");
    }

    @Override
    Writing prepare() {
        return list(format);
    }

    @Override
    Rows rows(ReportViews views, Selection selection) {
        return views.transfers(selection);
    }

    @Override
    Table table(Tables tables, Rows rows) {
        return tables.transfers(rows);
    }
}
