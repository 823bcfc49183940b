package org.eatf.cli.report.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eatf.callcontrol.identity.internal.TypedCaller;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.Kpi;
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

    /** The ids of those of these calls that the selection has. */
    public Set<String> selectedAmong(Set<String> callIds, Selection selection) {
        Sql sql = Sql.of("select call_id").then(selection.calls()).then("and call_id = any(cast(? as uuid[]))", (Object)
                callIds.toArray(String[]::new));
        return Rows.all(connection, sql).stream()
                .map(row -> row.text("call_id"))
                .collect(Collectors.toSet());
    }

    public Rows transfers(Selection selection) {
        return Rows.of(
                connection, Sql.of("select *").then(selection.transfers()).then("order by requested_at, transfer_id"));
    }

    /** Every message of the selected calls and, if only time selects, those of that time that belong to no call. */
    public Rows messages(Selection selection) {
        return Rows.of(connection, selection.messages().then("order by at, chain, seq"));
    }

    /** With no step, it takes the one that suits the time covered. */
    public Summary summary(Selection selection, @Nullable Step step, Clock clock) {
        return summary(selection, step, clock, false);
    }

    /** The same, with or without the test calls. */
    public Summary summary(Selection selection, @Nullable Step step, Clock clock, boolean withTests) {
        return new SummaryQuery(connection, selection, withTests).read(step, clock);
    }

    /** With no {@code group}, each month has one row. */
    public Kpi kpi(Selection selection, Kpi.@Nullable Group group, Clock clock, boolean withTests) {
        return new KpiQuery(connection, selection, withTests).read(group, clock);
    }

    /** What a reader must know in order not to be misled by the result of this selection. */
    public List<String> remarks(Selection selection) {
        List<String> remarks = new ArrayList<>();
        long backlog = Rows.all(
                        connection, Sql.of("select coalesce(sum(records), 0) as records from report.decoding_backlog"))
                .get(0)
                .count("records");
        if (backlog > 0) {
            remarks.add(backlog + " records have yet to be decoded, which a running server does;"
                    + " until then searches may miss their calls, and positions and figures may be wrong");
        }
        TypedCaller caller = selection.caller() == null ? null : TypedCaller.of(selection.caller());
        if (caller != null && caller.isNumber() && caller.beginnings().isEmpty()) {
            Sql others = Sql.of("select distinct key from (")
                    .then(new CallIds(selection.since(), null).keys(caller))
                    .then(") as keys where key <> ? order by key limit 5", caller.key());
            List<String> keys = Rows.all(connection, others).stream()
                    .map(row -> row.text("key"))
                    .toList();
            if (!keys.isEmpty()) {
                remarks.add(
                        "the caller " + selection.caller() + " matches by its last digits: " + String.join(", ", keys));
            }
        }
        return remarks;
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

    public List<Row> newestCalls(Selection selection, int limit) {
        return newest(selection.calls(), limit);
    }

    public List<Row> newestCalls(CallIdPrefix id, int limit) {
        return newest(Sql.of("from report.calls where call_id between ? and ?", id.first(), id.last()), limit);
    }

    /**
     * Counts the handovers of {@link #kpi} alone, which is far less work. Each {@code period} that has any, numbered from 0,
     * has a row with the {@code completed} and the {@code failed} ones, and the {@code tests} that these leave out.
     */
    public List<Row> handovers(Instant since, Instant until, Duration period) {
        Sql counts = Sql.of("""
                select floor(extract(epoch from at - ?) / ?) as period,
                       count(*) filter (where handover = 'completed' and not test) as completed,
                       count(*) filter (where handover <> 'completed' and not test) as failed,
                       count(*) filter (where test) as tests""", since, period.toSeconds());
        Selection time = new Selection(since, until, null, null, null);
        return Rows.all(connection, counts.then(time.items()).then("and handover is not null group by 1"));
    }

    private List<Row> newest(Sql calls, int limit) {
        // The offset keeps the planner from walking back through all calls in the hope of an early match.
        Sql matching = Sql.of("select * from (select *").then(calls).then("offset 0) as calls");
        return Rows.all(connection, matching.then("order by started_at desc, call_id limit ?", limit));
    }
}
