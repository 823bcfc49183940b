package org.eatf.cli.internal.cluster;

import static org.eatf.cli.report.display.Table.Kind.CODE;
import static org.eatf.cli.report.display.Table.Kind.NUMBER;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.eatf.cli.report.display.Table;
import org.eatf.cli.report.display.Table.Column;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.report.text.TextTable;
import org.eatf.cli.terminal.TerminalText;

/** The nodes of {@link Cluster#nodes}, for people and for programs. */
public final class NodeTable {
    private static final List<String> OF_NODE = List.of("name", "self", "address", "state", "last_heard_at");
    private static final List<String> OF_HEALTH = List.of(
            "ready",
            "stoppable",
            "version",
            "started_at",
            "live_calls",
            "backlog_records",
            "backlog_age_seconds",
            "alarms",
            "counters");

    private NodeTable() {}

    /** The one that was asked. */
    public static Row self(List<Row> nodes) {
        return nodes.stream().filter(NodeTable::isSelf).findFirst().orElseThrow();
    }

    /** One that is no longer listed counts as missing. */
    static Row named(String name, List<Row> nodes) {
        return nodes.stream()
                .filter(node -> node.text("name").equals(name))
                .findFirst()
                .orElseGet(() -> new Row().put("state", "missing").put("health", null));
    }

    /** With its health among its own columns, which are null if the node has not reported it. */
    public static Row flat(Row node) {
        Row row = new Row();
        OF_NODE.forEach(column -> row.put(column, node.get(column)));
        OF_HEALTH.forEach(
                column -> row.put(column, node.get("health") instanceof Row health ? health.get(column) : null));
        return row;
    }

    /** Each as the health check words it. */
    public static List<String> alarms(Row node) {
        return Cluster.rows(flat(node).get("alarms")).stream()
                .map(alarm -> "%s %s %s: %s"
                        .formatted(
                                alarm.text("number"),
                                alarm.text("severity"),
                                alarm.text("title"),
                                alarm.text("detail")))
                .toList();
    }

    /** With the alarms of the other nodes. */
    public static void print(List<Row> nodes, PrintWriter out) throws IOException {
        TextTable.print(
                Table.of(
                        nodes.iterator(),
                        new Column("Node", CODE, node -> node.text("name") + (isSelf(node) ? " (this)" : "")),
                        Column.text("State", CODE, "state"),
                        figure("Live calls", health -> health.count("live_calls")),
                        counter("Anchored", "anchored"),
                        counter("Transferred", "transferred"),
                        counter("Failed transfers", "failed"),
                        figure("Backlog", health -> health.count("backlog_records")),
                        figure(
                                "Alarms",
                                health -> Cluster.rows(health.get("alarms")).size()),
                        new Column("Version", CODE, node -> flat(node).text("version"))),
                "",
                out);
        for (Row node : nodes) {
            if (!isSelf(node) && !alarms(node).isEmpty()) {
                out.printf("%nAlarms of %s%n", TerminalText.safe(node.text("name")));
                alarms(node).forEach(alarm -> out.println("  " + TerminalText.safe(alarm)));
            }
        }
    }

    private static boolean isSelf(Row node) {
        return Boolean.TRUE.equals(node.get("self"));
    }

    private static Column counter(String heading, String name) {
        return figure(heading, health -> health.get("counters") instanceof Row counters ? counters.count(name) : 0);
    }

    private static Column figure(String heading, Function<Row, Number> ofHealth) {
        return new Column(
                heading,
                NUMBER,
                node -> node.get("health") instanceof Row health ? Wording.number(ofHealth.apply(health), "") : "");
    }
}
