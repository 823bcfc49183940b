package org.eatf.cli.report.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.eatf.cli.CommandFailure;
import org.jspecify.annotations.Nullable;

/** One read-only snapshot of the views, so that the parts of a report agree while calls go on. */
public final class ReportViews {
    private final Connection connection;

    /** Takes over a fresh connection, which stays the caller's to close. */
    public ReportViews(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            // Over many partitions, compiling a query takes longer than running it.
            statement.execute("set local jit = off");
        }
    }

    public Rows calls(Selection selection) {
        return Rows.of(connection, Sql.of("select *").then(selection.calls()).then("order by started_at, call_id"));
    }

    public Rows transfers(Selection selection) {
        return Rows.of(
                connection, Sql.of("select *").then(selection.transfers()).then("order by requested_at, transfer_id"));
    }

    /** With no step, it takes the one that suits the time covered. */
    public Summary summary(Selection selection, @Nullable Step step, Clock clock) {
        return new SummaryQuery(connection, selection).read(step, clock);
    }

    /** Fails unless exactly one call's id begins so. */
    public CallRecord call(CallIdPrefix id) {
        return CallRecord.read(connection, callId(id));
    }

    /** Fails unless exactly one call's id begins so. */
    public UUID callId(CallIdPrefix id) {
        List<Row> calls = Rows.all(
                connection,
                Sql.of(
                        "select call_id from report.calls where call_id between ? and ? order by call_id limit 2",
                        id.first(),
                        id.last()));
        if (calls.isEmpty()) {
            throw new CommandFailure("no call has the id " + id + "; eatf report calls lists the ids");
        }
        if (calls.size() > 1) {
            throw new CommandFailure("the id %s is ambiguous: both %s and %s begin so"
                    .formatted(id, calls.get(0).text("call_id"), calls.get(1).text("call_id")));
        }
        return UUID.fromString(calls.get(0).text("call_id"));
    }
}
