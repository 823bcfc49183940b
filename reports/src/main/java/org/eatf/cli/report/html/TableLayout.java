package org.eatf.cli.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eatf.cli.report.display.Table;

/**
 * Estimates the width that a table needs, below which the page shows each row as a card. Only the first rows are
 * measured, so that a list is still streamed.
 */
final class TableLayout {
    private static final int MEASURED_ROWS = 200;
    /** Words wrap, but read badly in fewer characters than this. */
    private static final int NARROWEST_WORDS = 14;

    private static final int PADDING = 2;
    /** In a card, a value takes from one to four slots of about this many characters. */
    private static final int SLOT = 10;

    private static final int MOST_SLOTS = 4;

    private TableLayout() {}

    /** The table's {@code rows}, its width in {@code characters}, and the CSS {@code classes} of each column. */
    static Map<String, Object> of(Table table) {
        List<List<String>> first = new ArrayList<>();
        while (first.size() < MEASURED_ROWS && table.rows().hasNext()) {
            first.add(table.rows().next());
        }
        int characters = 0;
        List<String> classes = new ArrayList<>();
        for (Table.Column column : table.columns()) {
            int index = classes.size();
            // A heading wraps between its words, and is bold.
            int heading = 1 + longest(Arrays.stream(column.heading().split(" ")));
            int cell = longest(first.stream().map(row -> row.get(index)));
            characters += PADDING
                    + Math.max(heading, column.kind() == Table.Kind.WORDS ? Math.min(cell, NARROWEST_WORDS) : cell);
            int slots = Math.min(MOST_SLOTS, (Math.max(column.heading().length(), cell) + SLOT - 1) / SLOT);
            classes.add(column.kind().name().toLowerCase(Locale.ROOT) + " slots" + slots);
        }
        return Map.of("rows", joined(first, table.rows()), "characters", characters, "classes", classes);
    }

    private static int longest(Stream<String> texts) {
        return texts.mapToInt(String::length).max().orElse(0);
    }

    private static Iterator<List<String>> joined(List<List<String>> first, Iterator<List<String>> rest) {
        return Stream.concat(
                        first.stream(),
                        StreamSupport.stream(Spliterators.spliteratorUnknownSize(rest, Spliterator.ORDERED), false))
                .iterator();
    }
}
