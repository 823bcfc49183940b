package org.eatf.cli.report.display;

import static org.eatf.cli.report.display.Table.Column.text;
import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.NUMBER;
import static org.eatf.cli.report.display.Table.Kind.WORDS;

import java.util.Iterator;
import org.eatf.cli.report.display.Table.Column;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Summary;

/** The columns that a person is shown. CSV and JSON have them all. */
public final class Tables {
    private final Wording wording;

    public Tables(Wording wording) {
        this.wording = wording;
    }

    public Table calls(Iterator<Row> calls) {
        return Table.of(
                calls,
                text("Call", CODE, "call_id"),
                time("Started", "started_at"),
                text("IMEI", CODE, "imei"),
                text("Caller", WORDS, "caller"),
                text("Service", WORDS, "service"),
                new Column("Outcome", CODE, CallFacts::outcome),
                between("Duration", "answered_at", "ended_at"),
                number("Transfers", "transfers", ""));
    }

    public Table transfers(Iterator<Row> transfers) {
        return Table.of(
                transfers,
                text("Call", CODE, "call_id"),
                time("Requested", "requested_at"),
                text("IMEI", CODE, "imei"),
                text("Result", CODE, "result"),
                text("Status", NUMBER, "status"),
                between("Took", "requested_at", "responded_at"),
                text("Reason", WORDS, "reason"));
    }

    public Table transfers(CallRecord call) {
        return Table.of(
                call.transfers().iterator(),
                exactTime("Requested", "requested_at"),
                new Column("Phase", CODE, row -> Wording.name(row.text("phase"))),
                text("Result", CODE, "result"),
                text("Status", NUMBER, "status"),
                between("Took", "requested_at", "responded_at"),
                text("Reason", WORDS, "reason"));
    }

    public Table events(CallRecord call) {
        return Table.of(
                call.events().iterator(),
                exactTime("Time", "at"),
                new Column("Event", CODE, row -> Wording.name(row.text("kind"))),
                new Column("Detail", WORDS, CallFacts::detail));
    }

    /** Leaves out the periods in which nothing happened. */
    public Table periods(Summary summary) {
        return Table.of(
                summary.periods().stream()
                        .filter(row -> row.count("calls") + row.count("transfer_requests") > 0)
                        .iterator(),
                time("Since", "since"),
                number("Calls", "calls", ""),
                number("Answered", "answered", ""),
                number("Transfers", "transfers", ""),
                number("Failed transfers", "transfers_failed", ""),
                number("Success", "transfer_success_percent", "%"),
                number("Median", "transfer_ms_p50", " ms"),
                number("p95", "transfer_ms_p95", " ms"));
    }

    public Table failures(Summary summary) {
        return Table.of(
                summary.failures().stream().map(Summary.Failure::row).iterator(),
                number("Count", "count", ""),
                text("What", CODE, "what"),
                text("Reason", WORDS, "reason"));
    }

    public Table outages(Summary summary) {
        return Table.of(
                summary.outages().iterator(),
                text("Node", CODE, "node"),
                time("Down from", "down_from"),
                new Column(
                        "Until",
                        CODE,
                        row -> row.get("down_until") == null ? "not yet back" : wording.time(row.get("down_until"))),
                between("For", "down_from", "down_until"),
                text("Cause", WORDS, "cause"));
    }

    public Table gaps(Summary summary) {
        return Table.of(
                summary.gaps().iterator(),
                text("Node", CODE, "node"),
                time("From", "gap_from"),
                time("Until", "gap_until"),
                between("For", "gap_from", "gap_until"),
                text("Detail", WORDS, "detail"));
    }

    static Column number(String heading, String column, String unit) {
        return new Column(heading, NUMBER, row -> Wording.number(row.get(column), unit));
    }

    private static Column between(String heading, String start, String end) {
        return new Column(heading, NUMBER, row -> Wording.between(row, start, end));
    }

    private Column time(String heading, String column) {
        return new Column(heading, CODE, row -> wording.time(row.get(column)));
    }

    private Column exactTime(String heading, String column) {
        return new Column(heading, CODE, row -> wording.exactTime(row.get(column)));
    }
}
