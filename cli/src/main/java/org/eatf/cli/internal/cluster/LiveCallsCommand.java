package org.eatf.cli.internal.cluster;

import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.NUMBER;
import static org.eatf.cli.report.display.Table.Kind.WORDS;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eatf.cli.filter.ZoneOption;
import org.eatf.cli.internal.Clues;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Table.Column;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.query.Selection;
import org.eatf.cli.report.text.TextTable;
import org.eatf.cli.terminal.TerminalText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(name = "calls", description = "List the live calls of the whole cluster, oldest first; show or release one.")
public final class LiveCallsCommand implements Callable<Integer> {
    private static final int MOST = 100_000;
    private static final List<String> COLUMNS =
            List.of("call_id", "node", "imei", "caller", "service", "state", "started_at", "answered_at", "transfers");

    enum Format {
        TABLE,
        CSV,
        JSON;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private Filters filters = new Filters();

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
    private Format format = Format.TABLE;

    @Override
    public Integer call() throws IOException {
        Selection selection = filters.selection();
        Wording wording = new Wording(filters.clock().getZone());
        Row found;
        try (Cluster cluster = Cluster.at(server)) {
            found = cluster.query("filter", lines(selection), MOST);
        }
        List<Row> calls = new ArrayList<>(Cluster.rows(found.get("calls")));
        Collections.reverse(calls);
        List<String> remarks = new ArrayList<>(Cluster.texts(found.get("remarks")));
        if (found.count("matching") > calls.size()) {
            remarks.add("these are the newest " + calls.size() + " of " + found.count("matching") + " calls");
        } else if (calls.isEmpty()) {
            List<String> asked = wording.filters(selection);
            remarks.add("no live call was found" + (asked.isEmpty() ? "" : " with " + String.join(", ", asked)));
        }
        Remarks.print(spec, remarks.stream().map(Cluster::asLine).toList());
        switch (format) {
            case TABLE -> TextTable.print(table(calls, wording), "", out());
            case CSV -> Csv.write(COLUMNS, calls.iterator(), out());
            case JSON ->
                Json.write(calls.stream().map(LiveCallsCommand::ordered).iterator(), out());
        }
        out().flush();
        return ExitCode.OK;
    }

    @Command(name = "show", description = "Show one live call with its legs, whichever node has it.")
    void show(
            @Parameters(paramLabel = "ID", description = "Its call_id, or at least the first 4 characters.") String id,
            @Mixin ZoneOption zone,
            @Mixin ServerOptions own)
            throws IOException {
        Row call;
        try (Cluster cluster = Cluster.at(own.or(server))) {
            call = cluster.query("show", id);
        }
        switch (format) {
            case TABLE -> print(call, new Wording(zone.get()));
            case CSV -> Csv.write(COLUMNS, List.of(call).iterator(), out());
            case JSON -> Json.write(ordered(call).put("legs", call.get("legs")), out());
        }
        out().flush();
    }

    @Command(name = "release", description = "End every leg of a live call. The caller is cut off from the PSAP.")
    void release(
            @Parameters(paramLabel = "ID", description = "Its whole call_id.") String id,
            @Option(
                            names = "--reason",
                            paramLabel = "TEXT",
                            required = true,
                            description = "Why; it goes into the audit trail.")
                    String reason,
            @Mixin ServerOptions own)
            throws IOException {
        try (Cluster cluster = Cluster.at(own.or(server))) {
            cluster.invoke("release", id, reason);
        }
        out().printf("Released %s%n", id.strip()).flush();
    }

    private void print(Row call, Wording wording) throws IOException {
        for (Column fact : table(List.of(), wording).columns()) {
            String value = fact.cell().apply(call);
            out().printf("%-10s %s%n", fact.heading(), value.isEmpty() ? "-" : TerminalText.safe(value));
        }
        out().println();
        TextTable.print(
                Table.of(
                        Cluster.rows(call.get("legs")).iterator(),
                        Column.text("Leg", CODE, "leg"),
                        Column.text("State", CODE, "state"),
                        Column.text("SIP Call-ID", CODE, "sip_call_id"),
                        Column.text("Peer", CODE, "peer"),
                        Column.text("Media", CODE, "media")),
                "",
                out());
    }

    private static Table table(List<Row> calls, Wording wording) {
        return Table.of(
                calls.iterator(),
                Column.text("Call", CODE, "call_id"),
                Column.text("Node", CODE, "node"),
                new Column("Started", CODE, call -> wording.time(call.get("started_at"))),
                Column.text("IMEI", CODE, "imei"),
                Column.text("Caller", WORDS, "caller"),
                Column.text("Service", WORDS, "service"),
                Column.text("State", CODE, "state"),
                Column.text("Transfers", NUMBER, "transfers"));
    }

    private static Row ordered(Row call) {
        Row row = new Row();
        COLUMNS.forEach(column -> row.put(column, call.get(column)));
        return row;
    }

    /** As the MBean takes them. */
    private static String lines(Selection selection) {
        Clues clues = selection.clues();
        Map<String, @Nullable Object> filters = new LinkedHashMap<>();
        filters.put("since", selection.since());
        filters.put("until", selection.until());
        filters.put("up-until", clues.upUntil());
        filters.put("imei", selection.imei());
        filters.put("caller", selection.caller());
        filters.put("icid", selection.icid());
        filters.put("imsi", clues.imsi());
        filters.put("sip-call-id", clues.sipCallId());
        filters.put("cell", clues.cell());
        filters.put("psap", clues.psap());
        filters.put("outcome", clues.outcome());
        return filters.entrySet().stream()
                .filter(filter -> filter.getValue() != null)
                .map(filter -> filter.getKey() + "=" + filter.getValue())
                .collect(Collectors.joining("\n"));
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
