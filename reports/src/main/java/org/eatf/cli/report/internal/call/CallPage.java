package org.eatf.cli.report.internal.call;

import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.NUMBER;
import static org.eatf.cli.report.display.Table.Kind.WORDS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eatf.cli.report.display.CallFacts;
import org.eatf.cli.report.display.Labelled;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Table.Column;
import org.eatf.cli.report.display.Tables;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.Row;

/** What is said of one call apart from its events and messages, for a page and for a terminal alike. */
public record CallPage(String sentence, CallFacts facts, List<Section> sections) {
    /**
     * A table under a title.
     *
     * @param none what stands in place of an empty table
     */
    public record Section(String id, String title, Table table, String none) {}

    public static CallPage of(CallRecord call, Wording wording) {
        CallDetails details = CallDetails.of(call.messages());
        Tables tables = new Tables(wording);
        List<Section> sections = new ArrayList<>();
        addUnlessEmpty(sections, "vehicle", "Vehicle", vehicle(details, wording));
        addUnlessEmpty(sections, "locations", "Locations", locations(details, wording));
        addUnlessEmpty(sections, "undecodable", "Not decoded", undecodable(details, wording));
        addUnlessEmpty(sections, "legs", "Legs", legs(details, wording));
        List<Row> probable = call.probableTransfers();
        if (probable == null) {
            String none = "no request was matched to it, and a bundle has no unmatched ones";
            sections.add(new Section("transfers", "Transfers", tables.transfers(call), none));
        } else {
            if (!call.transfers().isEmpty() || probable.isEmpty()) {
                sections.add(new Section("transfers", "Transfers", tables.transfers(call), "none"));
            }
            String title = "Transfer requests that matched no call, but are probably this call's";
            addUnlessEmpty(sections, "probable-transfers", title, probable(probable, wording));
        }
        return new CallPage(CallSentence.of(call, details), facts(withReason(call), details, wording), sections);
    }

    private static void addUnlessEmpty(List<Section> sections, String id, String title, Table table) {
        if (table.rows().hasNext()) {
            sections.add(new Section(id, title, table, ""));
        }
    }

    /** The recorded reason knows of no request that the EATF refused at once, and in release 0.1.0 of none at all. */
    private static Row withReason(CallRecord call) {
        String reason = call.facts().text("end_reason");
        return reason.endsWith("no transfer followed") && !call.transfers().isEmpty()
                ? call.facts().copy().put("end_reason", reason + " (as recorded; see the requests under Transfers)")
                : call.facts();
    }

    private static CallFacts facts(Row call, CallDetails details, Wording wording) {
        CallFacts facts = CallFacts.of(details.located(call), wording);
        String others = details.identities().stream()
                .filter(identity -> !identity.text("value").equals(call.text("caller")))
                .map(identity -> (identity.text("kind").equals("imsi") ? "IMSI " : "")
                        + identity.text("value")
                        + (is(identity, "asserted") ? "" : " (not asserted)"))
                .collect(Collectors.joining(", "));
        List<Labelled> caller = new ArrayList<>(facts.caller());
        if (!others.isEmpty()) {
            caller.add(1, new Labelled("Other IDs", others));
        }
        return new CallFacts(caller, facts.course(), facts.network());
    }

    private static Table vehicle(CallDetails details, Wording wording) {
        return Table.of(
                details.ecalls().iterator(),
                time("Received", "at", wording),
                new Column("Vehicle", WORDS, row -> row.text("vehicle_type")),
                new Column("VIN", CODE, row -> row.text("vin")),
                new Column("Propulsion", WORDS, CallPage::propulsion),
                new Column("Occupants", NUMBER, row -> row.text("occupants")),
                new Column("Heading", NUMBER, row -> Wording.number(row.get("direction_degrees"), "°")),
                new Column(
                        "Trigger",
                        CODE,
                        row -> (is(row, "automatic") ? "automatic" : "manual") + (is(row, "test") ? ", test" : "")),
                new Column("Incident", CODE, row -> wording.time(row.get("incident_at"))));
    }

    private static String propulsion(Row ecall) {
        return ecall.get("propulsion") instanceof List<?> kinds
                ? kinds.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : "";
    }

    private static Table locations(CallDetails details, Wording wording) {
        return Table.of(
                details.locations().iterator(),
                time("Time", "at", wording),
                new Column("Leg", CODE, row -> row.text("leg")),
                new Column("Form", CODE, CallPage::origin),
                new Column("Where", WORDS, row -> row.text("cell") + row.text("address") + CallFacts.position(row)));
    }

    private static String origin(Row location) {
        return switch (location.text("origin")) {
            case "cell" -> "cell";
            case "msd" -> is(location, "position_trusted") ? "MSD" : "MSD, not trusted";
            default -> location.get("address") == null ? Wording.name(location.text("shape")) : "address";
        };
    }

    private static Table undecodable(CallDetails details, Wording wording) {
        return Table.of(
                details.undecodable().iterator(),
                time("Time", "at", wording),
                new Column("Leg", CODE, row -> row.text("leg")),
                new Column("Problem", WORDS, row -> row.text("problem")));
    }

    private static Table legs(CallDetails details, Wording wording) {
        return Table.of(
                details.legs().iterator(),
                time("Opened", "opened_at", wording),
                new Column("Leg", CODE, row -> row.text("leg")),
                new Column("Peer", CODE, row -> row.text("peer")),
                new Column("SIP Call-ID", WORDS, row -> row.text("sip_call_id")));
    }

    private static Table probable(List<Row> requests, Wording wording) {
        return Table.of(
                requests.iterator(),
                time("Requested", "requested_at", wording),
                new Column("Caller", WORDS, row -> row.text("caller")),
                new Column("IMEI", CODE, row -> row.text("imei")),
                new Column("Result", CODE, row -> row.text("result")),
                new Column("Reason", WORDS, row -> row.text("reason")));
    }

    private static Column time(String heading, String column, Wording wording) {
        return new Column(heading, CODE, row -> wording.exactTime(row.get(column)));
    }

    private static boolean is(Row row, String column) {
        return Boolean.TRUE.equals(row.get(column));
    }
}
