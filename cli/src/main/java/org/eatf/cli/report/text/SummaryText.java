package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import org.eatf.cli.report.display.SummaryFacts;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.query.Summary;
import org.eatf.cli.terminal.TerminalText;

/** A summary on a terminal. */
public final class SummaryText {
    private SummaryText() {}

    public static void print(Summary summary, Selection selection, Wording wording, Writer out) throws IOException {
        Tables tables = new Tables(wording);
        Row total = summary.total();
        out.append("From " + wording.time(total.get("since")) + " to " + wording.time(total.get("until")));
        for (String filter : Wording.identities(selection)) {
            out.append(", " + TerminalText.safe(filter));
        }
        out.append('\n');
        Sections.facts(SummaryFacts.of(total), out);
        Sections.table("Traffic by " + summary.step(), tables.periods(summary), out);
        Sections.table("Failure reasons", tables.failures(summary), out);
        Sections.table("Down periods", tables.outages(summary), out);
        Sections.table("Gaps in the trail", tables.gaps(summary), out);
    }
}
