package org.eatf.cli.report.query;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.callcontrol.identity.internal.TypedCaller;
import org.eatf.cli.internal.Clues;
import org.eatf.persistence.internal.decoding.DecodedRows;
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
        @Nullable String icid,
        Clues clues) {

    public Selection(
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable String imei,
            @Nullable String caller,
            @Nullable String icid) {
        this(since, until, imei, caller, icid, Clues.NONE);
    }

    /** Whether no filter but {@code since} and {@code until} is on. */
    public boolean isOnlyPeriod() {
        return equals(new Selection(since, until, null, null, null));
    }

    Sql calls() {
        // An IMEI has an index of its own, which narrows the calls down further than a list of ids may.
        return calls(imei == null && isByIds() ? "report.calls_by_id" : "report.calls");
    }

    /** Of a view with a call's {@code call_id}, {@code imei}, {@code started_at} and {@code outcome}. */
    Sql calls(String view) {
        Sql sql = during(view, "started_at");
        CallIds ids = new CallIds(since, until);
        if (caller != null) {
            sql = sql.then("and").then(among(ids.ofCaller(TypedCaller.of(caller))));
        }
        if (icid != null) {
            sql = sql.then("and").then(among(ids.withIcid(icid)));
        }
        String outcome = clues.outcome();
        if (outcome != null) {
            // Most calls are completed, so an index would not narrow those down.
            sql = outcome.equals("completed")
                    ? sql
                    : sql.then("and").then(among(ids.perhapsWithOutcome(List.of(outcome))));
            sql = sql.then("and coalesce(outcome, ?) = ?", Clues.UNENDED, outcome);
        }
        return sql.then(byClues(ids));
    }

    Sql transfers() {
        return transfers("report.transfers");
    }

    /** An MSC may name neither the caller nor the call's ICID, so a transfer also matches through its call. */
    Sql transfers(String view) {
        Sql sql = during(view, "requested_at");
        CallIds ids = new CallIds(null, null);
        if (caller != null) {
            TypedCaller typed = TypedCaller.of(caller);
            sql = sql.then("and (")
                    .then(own(typed))
                    .then("or")
                    .then(among(ids.ofCaller(typed)))
                    .then(")");
        }
        if (icid != null) {
            sql = sql.then("and (icid = ? or", icid)
                    .then(among(ids.withIcid(icid)))
                    .then(")");
        }
        return sql.then(throughCalls(null, null));
    }

    /** A handover matches by its IMEI, and otherwise through its call. */
    Sql items() {

        return during("report.kpi_items", "at").then(throughCalls(caller, icid));
    }

    /** For what happens in the period, in a call that may have begun before it. */
    private Sql throughCalls(@Nullable String ofCaller, @Nullable String withIcid) {
        Sql sql = ofDevice();
        if (ofCaller == null && withIcid == null && clues.equals(Clues.NONE)) {
            return sql;
        }
        Selection calls = new Selection(
                since == null ? null : since.minus(CallIds.LONGEST_CALL), until, null, ofCaller, withIcid, clues);
        return sql.then("and").then(among(Sql.of("select call_id").then(calls.calls())));
    }

    Sql messages() {
        Sql ofCalls = Sql.of("select * from report.messages where call_id in (select call_id")
                .then(calls())
                .then(")");
        return isOnlyPeriod()
                ? ofCalls.then("union all select *")
                        .then(during("report.messages", "at"))
                        .then("and call_id is null")
                : ofCalls;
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

    /** Whether a filter lists the ids of the calls, and that list does not go on past {@code until} for long. */
    private boolean isByIds() {
        boolean byTime = clues.psap() != null
                || clues.upFrom() != null
                || (clues.outcome() != null && !clues.outcome().equals("completed"));
        boolean byKey = caller != null
                || icid != null
                || clues.imsi() != null
                || clues.sipCallId() != null
                || clues.cell() != null;
        return byTime || (byKey && until == null);
    }

    private Sql ofDevice() {
        return imei == null ? Sql.of("") : Sql.of("and imei = ?", imei);
    }

    private Sql byClues(CallIds ids) {
        List<Sql> filters = new ArrayList<>();
        if (clues.imsi() != null) {
            filters.add(ids.withKey("imsi", clues.imsi()));
        }
        if (clues.sipCallId() != null) {
            filters.add(ids.withKey("leg", clues.sipCallId()));
        }
        if (clues.cell() != null) {
            filters.add(ids.withKey("cell", DecodedRows.lowerCase(clues.cell())));
        }
        if (clues.psap() != null) {
            filters.add(ids.atPsap(clues.psap()));
        }
        if (clues.upFrom() != null && clues.upUntil() != null) {
            filters.add(ids.upBetween(clues.upFrom(), clues.upUntil()));
        }
        Sql sql = ofDevice();
        for (Sql filter : filters) {
            sql = sql.then("and").then(among(filter));
        }
        return sql;
    }

    /** As an array, since a join would not reach into a view that groups. */
    static Sql among(Sql callIds) {
        return Sql.of("call_id = any(array(").then(callIds).then("))");
    }

    /** Only whole numbers have an index, so the other forms are tried on the requests that have no call. */
    private static Sql own(TypedCaller caller) {
        String column = caller.isNumber() ? "caller_digits" : "lower(caller)";
        Sql sql = Sql.of(column + " = any(?)", (Object) caller.whole().toArray(String[]::new))
                .then("or (call_id is null and (" + column + " ^@ any(?)", (Object)
                        caller.everyBeginning().toArray(String[]::new));
        return (caller.ending() == null ? sql : sql.then("or caller_digits like '%' || ?", caller.ending())).then("))");
    }
}
