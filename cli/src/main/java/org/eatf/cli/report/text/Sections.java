package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.eatf.cli.report.display.Labelled;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.terminal.TerminalText;

/** The parts of a report that has more than one table. */
final class Sections {
    private Sections() {}

    static void facts(List<Labelled> facts, Writer out) throws IOException {
        int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0);
        for (Labelled fact : facts) {
            out.append("  " + fact.label() + " ".repeat(width - fact.label().length() + 2))
                    .append(fact.value().isEmpty() ? "-" : TerminalText.safe(fact.value()))
                    .append('\n');
        }
    }

    static void table(String title, Table table, Writer out) throws IOException {
        table(title, table, "none", out);
    }

    static void table(String title, Table table, String none, Writer out) throws IOException {
        if (table.rows().hasNext()) {
            out.append("\n" + title + "\n");
            TextTable.print(table, "  ", out);
        } else {
            out.append("\n" + title + ": " + none + "\n");
        }
    }
}
