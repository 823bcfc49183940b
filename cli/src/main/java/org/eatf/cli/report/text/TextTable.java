package org.eatf.cli.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.terminal.TerminalText;

/** Aligned columns. The first rows set the widths, so any number can follow; a wider cell is never cut. */
public final class TextTable {
    private static final int MEASURED_ROWS = 1000;
    private static final int WIDEST_COLUMN = 48;

    private TextTable() {}

    public static void print(Table table, String indent, Writer out) throws IOException {
        List<List<String>> first = new ArrayList<>();
        first.add(table.columns().stream()
                .map(column -> column.heading().toUpperCase(Locale.ROOT))
                .toList());
        Iterator<List<String>> rows = table.rows();
        while (rows.hasNext() && first.size() <= MEASURED_ROWS) {
            first.add(rows.next());
        }
        int[] widths = new int[table.columns().size()];
        for (List<String> row : first) {
            for (int i = 0; i < widths.length; i++) {
                int width = shown(row.get(i)).length();
                widths[i] = Math.max(widths[i], Math.min(width, WIDEST_COLUMN));
            }
        }
        for (List<String> row : first) {
            out.append(indent).append(line(table, widths, row));
        }
        while (rows.hasNext()) {
            out.append(indent).append(line(table, widths, rows.next()));
        }
    }

    private static String line(Table table, int[] widths, List<String> cells) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            String cell = shown(cells.get(i));
            String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
            line.append(table.columns().get(i).kind() == Table.Kind.NUMBER ? padding + cell : cell + padding)
                    .append("  ");
        }
        return line.toString().stripTrailing() + "\n";
    }

    private static String shown(String cell) {
        return cell.isEmpty() ? "-" : TerminalText.safe(cell);
    }
}
