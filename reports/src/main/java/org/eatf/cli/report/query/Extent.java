package org.eatf.cli.report.query;

import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The time that figures cover: the period that was asked for, as far as the trail and the present reach. */
record Extent(Instant since, Instant until) {
    static Extent of(Connection connection, Selection selection, Instant now) {
        Row records = records(connection, selection, now);
        Instant since = Objects.requireNonNullElse(selection.since(), records.time("first"));
        Instant until = records.time("last").plusMillis(1);
        if (selection.until() != null && selection.until().isBefore(until)) {
            until = selection.until();
        }
        if (since.isAfter(until)) {
            since = until = Objects.requireNonNullElse(selection.since(), until);
        }
        return new Extent(since, until);
    }

    /** The rest of a {@code width_bucket(time,} that numbers the periods between these edges from 1. */
    static Sql numbering(List<Instant> edges) {
        // Outside a subquery, the edges would be parsed again for every row.
        return Sql.of(
                "(select cast(? as timestamptz[]))) as period",
                edges.stream().map(Instant::toString).collect(Collectors.joining(",", "{", "}")));
    }

    /** From the first record to now, or to the last record if a node's clock is ahead of this one. */
    private static Row records(Connection connection, Selection selection, Instant now) {
        // Plain min and max would have the view put every call together.
        Sql sql = Sql.of("select least(min(at), ?) as first, greatest(max(at), ?) as last from (", now, now)
                .then("(select started_at as at")
                .then(selection.calls())
                .then("order by started_at limit 1) union all select max(started_at)")
                .then(selection.calls())
                .then("and started_at > ? union all (select requested_at", now)
                .then(selection.transfers())
                .then("order by requested_at limit 1) union all select max(requested_at)")
                .then(selection.transfers())
                .then("and requested_at > ? union all select down_from", now)
                .then(selection.outages())
                .then(") as times");
        return Rows.all(connection, sql).get(0);
    }
}
