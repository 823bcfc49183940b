package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.eatf.cli.internal.Kpi;
import org.eatf.cli.report.display.KpiFacts;
import org.eatf.cli.report.display.SummaryFacts;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.query.Summary;
import org.eatf.cli.terminal.TerminalText;

/** A summary, or the regulator's figures, on a terminal. */
public final class SummaryText {
    private SummaryText() {}

    public static void print(Summary summary, Selection selection, Wording wording, Writer out) throws IOException {
        Tables tables = new Tables(wording);
        heading(summary.total(), wording.besidesPeriod(selection), wording, out);
        Sections.facts(SummaryFacts.of(summary.total()), out);

        Sections.table("Traffic by " + summary.step(), tables.periods(summary), out);
        Sections.table("Failure reasons", tables.failures(summary), out);
        Sections.table("Down periods", tables.outages(summary), out);
        Sections.table("Gaps in the trail", tables.gaps(summary), out);
    }

    public static void print(Kpi kpi, Selection selection, Wording wording, Writer out) throws IOException {
        Tables tables = new Tables(wording);
        KpiFacts facts = new KpiFacts(kpi);
        List<String> filters = wording.besidesPeriod(selection);
        filters.add(facts.scope());
        heading(kpi.course().total(), filters, wording, out);
        Sections.facts(facts.headlines(), out);
        Sections.table("Calls", facts.calls(), out);
        Sections.table("Handovers", facts.handovers(), out);
        Sections.table("Down periods", tables.outages(kpi.course()), out);
        Sections.table("Gaps in the trail", tables.gaps(kpi.course()), out);
    }

    private static void heading(Row total, List<String> filters, Wording wording, Writer out) throws IOException {
        out.append("From " + wording.time(total.get("since")) + " to " + wording.time(total.get("until")));
        for (String filter : filters) {
            out.append(", " + TerminalText.safe(filter));
        }
        out.append('\n');
    }
}
