package org.eatf.cli.report.query;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which calls and transfers a report covers. Null leaves a filter off.
 *
 * @param until the first instant that is left out
 * @param imei 14 digits
 * @param caller a number or URI, as typed
 */
public record Selection(
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String imei,
        @Nullable String caller,
        @Nullable String icid) {

    Sql calls() {
        Sql sql = during("report.calls", "started_at");
        for (Sql filter : identities()) {
            sql = sql.then("and").then(filter);
        }
        return sql;
    }

    /** An MSC may name neither the caller nor the call's ICID, so a transfer also matches through its call. */
    Sql transfers() {
        Sql sql = during("report.transfers", "requested_at");
        if (imei != null) {
            sql = sql.then("and imei = ?", imei);
        }
        if (caller != null) {
            sql = sql.then(ownOrCalls(caller(caller), caller(caller)));
        }
        if (icid != null) {
            sql = sql.then(ownOrCalls(Sql.of("icid = ?", icid), icid(icid)));
        }
        return sql;
    }

    Sql outages() {
        Sql sql = Sql.of("from report.outages where true");
        if (since != null) {
            sql = sql.then("and (down_until is null or down_until > ?)", since);
        }
        return until == null ? sql : sql.then("and down_from < ?", until);
    }

    Sql gaps() {
        Sql sql = Sql.of("from report.gaps where true");
        if (since != null) {
            sql = sql.then("and gap_until > ?", since);
        }
        return until == null ? sql : sql.then("and (gap_from is null or gap_from < ?)", until);
    }

    private Sql during(String view, String time) {
        Sql sql = Sql.of("from " + view + " where true");
        if (since != null) {
            sql = sql.then("and " + time + " >= ?", since);
        }
        return until == null ? sql : sql.then("and " + time + " < ?", until);
    }

    private List<Sql> identities() {
        List<Sql> filters = new ArrayList<>();
        if (imei != null) {
            filters.add(Sql.of("imei = ?", imei));
        }
        if (caller != null) {
            filters.add(caller(caller));
        }
        if (icid != null) {
            filters.add(icid(icid));
        }
        return filters;
    }

    private static Sql ownOrCalls(Sql own, Sql ofCall) {
        return Sql.of("and (")
                .then(own)
                .then("or call_id = any(array(select call_id from report.calls where")
                .then(ofCall)
                .then(")))");
    }

    private static Sql caller(String typed) {
        return PhoneNumbers.digits(typed)
                .map(digits -> Sql.of("caller_digits = ?", digits))
                .orElseGet(() -> Sql.of("lower(caller) in (lower(?), lower('sip:' || ?))", typed, typed));
    }

    /** Through the transfers, since a call may have had several target legs, and target_icid names one. */
    private static Sql icid(String icid) {
        return Sql.of("call_id = any(array(select call_id from report.calls where icid = ?", icid)
                .then("union select call_id from report.transfers where icid = ?))", icid);
    }
}
