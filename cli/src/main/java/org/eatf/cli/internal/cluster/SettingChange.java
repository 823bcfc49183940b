package org.eatf.cli.internal.cluster;

import java.io.IOException;
import java.util.List;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.settings.SettingsException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Changes a live setting on every node, and says which have it. */
public final class SettingChange {
    private SettingChange() {}

    /** A null value is a reset. */
    public static void make(CommandSpec command, ServerOptions server, String key, @Nullable String value)
            throws IOException {
        Row spread;
        try (Cluster cluster = Cluster.at(server)) {
            spread = value == null ? cluster.query("reset", key) : cluster.query("change", key, value);
        } catch (CommandFailure e) {
            throw Cluster.isRefusal(e) ? new SettingsException(String.valueOf(e.getMessage())) : e;
        }
        String now = spread.text("value").isEmpty() ? "(none)" : spread.text("value");
        String nodes = String.join(", ", Cluster.texts(spread.get("changed")));
        String line = value == null
                ? "%s is reset on %s; on the node that was asked it is %s".formatted(spread.text("key"), nodes, now)
                : "%s is %s on %s".formatted(spread.text("key"), now, nodes);
        command.commandLine().getOut().printf("%s%n", TerminalText.safe(line)).flush();
        List<String> pending = Cluster.texts(spread.get("pending"));
        if (!pending.isEmpty()) {
            Remarks.print(
                    command,
                    List.of("not yet on " + String.join(", ", pending)
                            + ": a node takes it when it is back, and runs a release after 0.1.0"));
        }
    }
}
