package org.eatf.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.settings.Addresses;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = {
            "Show the server's health, live calls, audit backlog and alarms.",
            "Needs no login. Exits 0 if the server takes new calls, even with alarms, and 1 if it does not."
        })
public final class StatusCommand implements Callable<Integer> {
    private static final String ALARM = "alarm ";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Health health = fetch(Settings.load());
        print(health, spec.commandLine().getOut());
        return health.ready() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    static void print(Health health, PrintWriter out) {
        Map<String, String> data = health.data();
        String state =
                data.getOrDefault("state", health.hasFailedToBoot() ? "failed to start" : "starting or stopping");
        line(out, "Health", (health.ready() ? "ready, " : "not ready, ") + state);
        if (data.containsKey("liveCalls")) {
            line(out, "Live calls", data.get("liveCalls"));
            line(out, "Audit backlog", backlog(data));
            List<String> alarms = data.entrySet().stream()
                    .filter(entry -> entry.getKey().startsWith(ALARM))
                    .map(entry -> entry.getKey().substring(ALARM.length()) + " " + entry.getValue())
                    .sorted()
                    .toList();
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
