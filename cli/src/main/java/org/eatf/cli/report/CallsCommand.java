package org.eatf.cli.report;

import java.util.Locale;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.export.Pcap;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "calls", description = "List emergency calls by their start, oldest first.")
final class CallsCommand extends ListReport {
    enum CallsFormat {
        TABLE,
        CSV,
        JSON,
        HTML,
        PCAP_IP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private CallsFormat format = CallsFormat.TABLE;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    CallsCommand() {
        super("Emergency calls");
    }

    @Override
    Writing prepare() {
        return format == CallsFormat.PCAP_IP ? packets() : list(Format.valueOf(format.name()));
    }

    private Writing packets() {
        Selection selection = filters().selection();
        if (goesToTerminal()) {
            throw new ParameterException(spec.commandLine(), Format.BINARY);
        }
        return (views, out) -> {
            try (Rows messages = views.messages(selection)) {
                Pcap.writeIp(messages, out.bytes());
            }
        };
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
