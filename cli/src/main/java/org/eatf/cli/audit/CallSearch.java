package org.eatf.cli.audit;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.terminal.TerminalText;
import picocli.CommandLine.Model.CommandSpec;

/** The calls that {@code eatf report calls} lists with the same filters. */
final class CallSearch {

    private final Selection selection;
    private final Wording wording;

    CallSearch(Filters filters) {
        selection = filters.selection();
        wording = new Wording(filters.clock().getZone());
    }

    boolean hasPeriod() {
        return selection.since() != null || selection.until() != null;
    }

    boolean hasMoreThanPeriod() {
        return !selection.isOnlyPeriod();
    }

    Selection selection() {
        return selection;
    }

    /** Each call with a line about it, oldest first. It fails if there is none. */
    Map<UUID, String> run(DataSource database, CommandSpec command) throws SQLException {
        Map<UUID, String> calls = new LinkedHashMap<>();
        try (Connection connection = database.getConnection()) {
            ReportViews views = new ReportViews(connection);
            Remarks.print(command, views.remarks(selection));
            try (Rows rows = views.calls(selection)) {
                while (rows.hasNext()) {
                    Row call = rows.next();
                    String line = String.join(
                            "  ", call.text("call_id"), wording.time(call.get("started_at")), call.text("caller"));
                    calls.put(UUID.fromString(call.text("call_id")), TerminalText.safe(line.strip()));
                }
            }
        }
        if (calls.isEmpty()) {
            throw new CommandFailure("no call was found with " + describe());
        }
        return calls;
    }

    /** The filters as they were understood. */
    String describe() {
        return TerminalText.safe(
                String.join(", ", wording.filters(selection)) + (hasPeriod() ? " (" + wording.zoneName() + ")" : ""));
    }
}
