package org.eatf.cli.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.terminal.TerminalText;
import org.jspecify.annotations.Nullable;

/** RFC 4180 with a header line, in which no cell is a formula or holds a control code. */
public final class Csv {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    private static final List<String> TIMELINE = List.of(
            "call_id",
            "at",
            "kind",
            "detail",
            "actor",
            "leg",
            "direction",
            "transport",
            "local",
            "peer",
            "first_line",
            "raw");

    // Where the comma is the decimal sign, a spreadsheet also starts a cell after each semicolon.
    private static final Pattern FORMULA_START = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*+[=+\\-@＝＋－＠])");
    private static final Pattern PHONE_NUMBER = Pattern.compile("\\+\\d{1,15}");

    private Csv() {}

    /** A column that a row lacks is left empty. */
    public static void write(List<String> columns, Iterator<Row> rows, Writer out) throws IOException {
        FORMAT.printRecord(out, columns.toArray());
        while (rows.hasNext()) {
            Row row = rows.next();
            FORMAT.printRecord(
                    out,
                    columns.stream().map(name -> cell(row.values().get(name))).toArray());
        }
    }

    /** The call's events and messages, in the order of time. */
    public static void write(CallRecord call, Writer out) throws IOException {
        write(TIMELINE, call.timeline().iterator(), out);
    }

    private static @Nullable String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return PHONE_NUMBER.matcher(text).matches()
                    ? text
                    : FORMULA_START.matcher(TerminalText.safe(text)).replaceAll("$1'");
        }
        return value == null ? null : Values.text(value);
    }
}
