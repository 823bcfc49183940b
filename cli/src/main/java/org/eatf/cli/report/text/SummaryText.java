package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import org.eatf.cli.report.display.SummaryFacts;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Summary;

/** A summary on a terminal. */
public final class SummaryText {
    private SummaryText() {}

    public static void print(Summary summary, Wording wording, Writer out) throws IOException {
        Tables tables = new Tables(wording);
        Row total = summary.total();
        out.append("From " + wording.time(total.get("since")) + " to " + wording.time(total.get("until")) + "\n");
        Sections.facts(SummaryFacts.of(total), out);
        Sections.table("Traffic by " + summary.step(), tables.periods(summary), out);
        Sections.table("Failure reasons", tables.failures(summary), out);
        Sections.table("Down periods", tables.outages(summary), out);
    }
}
