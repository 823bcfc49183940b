package org.eatf.cli.report.display;

import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.eatf.cli.report.query.Row;

/** Cells in words, made as they are read, once. They are not yet escaped. */
public record Table(List<Column> columns, Iterator<List<String>> rows) {
    /** How a column is set. */
    public enum Kind {
        /** May wrap. */
        WORDS,
        /** Stays on one line. */
        CODE,
        /** Aligned to the right. */
        NUMBER
    }

    public record Column(String heading, Kind kind, Function<Row, String> cell) {
        /** A value as it is. */
        public static Column text(String heading, Kind kind, String column) {
            return new Column(heading, kind, row -> row.text(column));
        }
    }

    public static Table of(Iterator<Row> rows, Column... columns) {
        List<Column> all = List.of(columns);
        return new Table(
                all,
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false)
                        .map(row -> all.stream()
                                .map(column -> column.cell().apply(row))
                                .toList())
                        .iterator());
    }
}
