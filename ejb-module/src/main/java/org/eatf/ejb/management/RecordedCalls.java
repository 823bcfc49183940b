package org.eatf.ejb.management;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.Clues;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import org.jspecify.annotations.Nullable;

/** Finds calls by the reports' own search. */
record RecordedCalls(Supplier<@Nullable DataSource> database) implements ClusterCalls.Trail {
    /** A call that has changed its node is timed by another clock than its record was. */
    private static final Duration SLACK = Duration.ofMinutes(10);

    @Override
    public Set<String> idsOf(CallFilter filter, Instant since) {
        Map<String, String> wanted = filter.values();
        Clues clues = new Clues(null, null, wanted.get("imsi"), null, wanted.get("cell"), wanted.get("psap"), null);
        Selection selection = new Selection(since.minus(SLACK), null, null, null, wanted.get("icid"), clues);
        DataSource source = database.get();
        if (source == null) {
            throw new IllegalStateException("This search needs the audit database, which this node does not have");
        }
        Set<String> ids = new HashSet<>();
        try (Connection connection = source.getConnection();
                Rows rows = new ReportViews(connection).calls(selection)) {
            rows.forEachRemaining(call -> ids.add(call.text("call_id")));
        } catch (SQLException | CommandFailure e) {
            throw new IllegalStateException("This search needs the audit database, which does not answer."
                    + " One by IMEI, caller or SIP Call-ID does not");
        }
        return ids;
    }
}
