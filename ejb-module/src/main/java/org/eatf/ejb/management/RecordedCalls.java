package org.eatf.ejb.management;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.eatf.cli.internal.Clues;
import org.eatf.cli.report.query.Selection;

/** Finds calls by the reports' own search. */
final class RecordedCalls implements ClusterCalls.Trail {
    /** A call that has changed its node is timed by another clock than its record was. */
    private static final Duration SLACK = Duration.ofMinutes(10);

    @Override
    public Set<String> among(Set<String> callIds, Instant since, CallFilter filter) {
        Map<String, String> wanted = filter.values();
        Clues clues = new Clues(null, null, wanted.get("imsi"), null, wanted.get("cell"), wanted.get("psap"), null);
        Selection selection = new Selection(since.minus(SLACK), null, null, null, wanted.get("icid"), clues);
        try {
            return ReportDatabase.read(views -> views.selectedAmong(callIds, selection));
        } catch (IllegalStateException e) {
            throw new IllegalStateException(
                    e.getMessage() + ". A search by IMEI, caller or SIP Call-ID does not need the database");
        }
    }
}
