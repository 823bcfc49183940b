package org.eatf.cli.report.query;

import java.sql.Connection;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eatf.cli.CommandFailure;
import org.jspecify.annotations.Nullable;

/**
 * All that the views hold of one call, each list in the order of time.
 *
 * @param probableTransfers requests that matched no call but seem to be this one's; null if there was nowhere to look
 */
public record CallRecord(
        Row facts,
        List<Row> transfers,
        List<Row> events,
        List<Row> messages,
        @Nullable List<Row> probableTransfers) {

    public CallRecord(Row facts, List<Row> transfers, List<Row> events, List<Row> messages) {
        this(facts, transfers, events, messages, null);
    }

    /** Fails if there is no such call. */
    public static CallRecord read(Connection connection, UUID callId) {
        List<Row> calls = Rows.all(connection, Sql.of("select * from report.calls where call_id = ?", callId));
        if (calls.isEmpty()) {
            throw new CommandFailure("no call has the id " + callId);
        }
        CallRecord own = new CallRecord(
                calls.get(0),
                ofCall(connection, "transfers", "requested_at", callId),
                ofCall(connection, "events", "at, seq", callId),
                ofCall(connection, "messages", "at, seq", callId));
        return new CallRecord(
                own.facts, own.transfers, own.events, own.messages, ProbableTransfers.of(connection, own));
    }

    private static List<Row> ofCall(Connection connection, String view, String order, UUID callId) {
        return Rows.all(
                connection, Sql.of("select * from report." + view + " where call_id = ? order by " + order, callId));
    }

    /** Events and messages together. */
    public List<Row> timeline() {
        return Stream.concat(events.stream(), messages.stream())
                .sorted(Comparator.comparing((Row row) -> row.time("at")).thenComparingLong(row -> row.count("seq")))
                .toList();
    }
}
