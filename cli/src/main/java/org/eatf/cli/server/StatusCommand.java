package org.eatf.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.cluster.Cluster;
import org.eatf.cli.internal.cluster.NodeTable;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = {
            "Show the health, live calls, audit backlog and alarms of every node.",
            "Exits 0 if the node that is asked takes new calls, even with alarms, and 1 if it does not."
        })
public final class StatusCommand implements Callable<Integer> {
    private static final String ALARM = "alarm ";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
    private Format format = Format.TABLE;

    enum Format {
        TABLE,
        JSON;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public Integer call() throws IOException {
        if (server.isRemote()) {
            return show(nodes());
        }
        Settings settings = Settings.load();
        Health health = fetch(settings);
        boolean alone = settings.find(Catalogue.CLUSTER_LISTEN).isEmpty();
        if (health.data().containsKey("liveCalls") && (format == Format.JSON || !alone)) {
            try {
                return show(nodes());
            } catch (CommandFailure | IOException e) {
                // The health check needs no login, so anyone is told of this node.
                Remarks.print(spec, List.of("only this node's health check could be read: " + e.getMessage()));
            }
        }
        return show(health, settings.node(), List.of());
    }

    private List<Row> nodes() throws IOException {
        try (Cluster cluster = Cluster.at(server)) {
            return cluster.nodes();
        }
    }

    private int show(List<Row> nodes) throws IOException {
        Row self = NodeTable.self(nodes);
        Row own = NodeTable.flat(self);
        Map<String, String> data = new HashMap<>(Map.of(
                "state",
                own.text("state"),
                "liveCalls",
                own.text("live_calls"),
                "backlogRecords",
                own.text("backlog_records"),
                "backlogAgeSeconds",
                own.text("backlog_age_seconds")));
        NodeTable.alarms(self).stream()
                .map(alarm -> alarm.split(" ", 2))
                .forEach(alarm -> data.put(ALARM + alarm[0], alarm[1]));
        return show(new Health(Boolean.TRUE.equals(own.get("ready")), Map.of(), data), own.text("name"), nodes);
    }

    /** There are no nodes if they could not be asked for. */
    private int show(Health health, String node, List<Row> nodes) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (format == Format.JSON) {
            Json.write(
                    new Row()
                            .put("node", node)
                            .put("ready", health.ready())
                            .put("state", state(health))
                            .put("live_calls", number(health, "liveCalls"))
                            .put("backlog_records", number(health, "backlogRecords"))
                            .put("backlog_age_seconds", number(health, "backlogAgeSeconds"))
                            .put("alarms", health.data().containsKey("liveCalls") ? alarms(health.data()) : null)
                            .put(
                                    "nodes",
                                    nodes.isEmpty()
                                            ? null
                                            : nodes.stream()
                                                    .map(NodeTable::flat)
                                                    .toList()),
                    out);
        } else {
            print(health, out);
            if (nodes.size() > 1) {
                out.println();
                NodeTable.print(nodes, out);
            }
        }
        out.flush();
        return health.ready() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private static @Nullable Long number(Health health, String key) {
        String value = health.data().get(key);
        return value == null ? null : Long.valueOf(value);
    }

    private static List<String> alarms(Map<String, String> data) {
        return data.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(ALARM))
                .map(entry -> entry.getKey().substring(ALARM.length()) + " " + entry.getValue())
                .sorted()
                .toList();
    }

    private static String state(Health health) {
        return health.data()
                .getOrDefault("state", health.hasFailedToBoot() ? "failed to start" : "starting or stopping");
    }

    static void print(Health health, PrintWriter out) {
        Map<String, String> data = health.data();
        line(out, "Health", (health.ready() ? "ready, " : "not ready, ") + state(health));
        if (data.containsKey("liveCalls")) {
            line(out, "Live calls", data.get("liveCalls"));
            line(out, "Audit backlog", backlog(data));
            List<String> alarms = alarms(data);

            line(out, "Alarms", alarms.isEmpty() ? "none" : Integer.toString(alarms.size()));
            alarms.forEach(alarm -> out.println("  " + TerminalText.safe(alarm)));
        }
        out.flush();
    }

    private static Health fetch(Settings settings) throws IOException {
        try {
            return Health.fetch(settings);
        } catch (IOException e) {
            String address = Addresses.format(Ports.management(settings));
            throw new CommandFailure(
                    new ServerDirectory(settings)
                            .runningServer()
                            .map(server ->
                                    "the server is process %d, but does not answer on %s: it is starting or hung, or has another eatf.port-offset"
                                            .formatted(server.pid(), address))
                            .orElse("no server answers on " + address + ": eatf run starts one"),
                    e);
        }
    }

    private static String backlog(Map<String, String> data) {
        String records = data.getOrDefault("backlogRecords", "?");
        return records.equals("0")
                ? "none"
                : "%s %s, the oldest from %s s ago"
                        .formatted(records, records.equals("1") ? "record" : "records", data.get("backlogAgeSeconds"));
    }

    private static void line(PrintWriter out, String label, String value) {
        out.printf("%-14s %s%n", label, TerminalText.safe(value));
    }
}
