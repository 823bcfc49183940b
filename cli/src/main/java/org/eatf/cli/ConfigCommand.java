package org.eatf.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.eatf.cli.database.Database;
import org.eatf.cli.internal.cluster.Cluster;
import org.eatf.cli.internal.cluster.SettingChange;
import org.eatf.cli.internal.remote.ServerOptions;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.SnmpEngineId;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "config",
        description = {
            "Check the settings and print each with its source, or change one. Secrets are hidden.",
            "With --server, print those that the server runs with, and where other nodes differ."
        })
final class ConfigCommand implements Callable<Integer> {
    private static final String KEY = "Such as eatf.source-release-delay.";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public Integer call() throws IOException {
        if (server.isRemote()) {
            try (Cluster cluster = Cluster.at(server)) {
                cluster.settings().forEach(this::print);
            }
        } else {
            Settings settings = Settings.load();
            Database.checkUrl(settings);
            Catalogue.all()
                    .forEach(setting -> print(setting.key(), value(settings, setting), settings.source(setting)));
        }
        return ExitCode.OK;
    }

    @Command(
            name = "set",
            description = "Change a live setting on every node. It outranks their files until it is reset.")
    void set(
            @Parameters(paramLabel = "KEY", description = KEY) String key,
            @Parameters(paramLabel = "VALUE", description = "As in the settings file; empty for the default.")
                    String value,
            @Mixin ServerOptions own)
            throws IOException {
        SettingChange.make(spec, own.or(server), key, value);
    }

    @Command(
            name = "reset",
            description = "Forget a change on every node, so that its file or environment counts again.")
    void reset(@Parameters(paramLabel = "KEY", description = KEY) String key, @Mixin ServerOptions own)
            throws IOException {
        SettingChange.make(spec, own.or(server), key, null);
    }

    private void print(Row setting) {
        print(setting.text("key"), setting.text("value"), setting.text("source"));
        if (setting.get("differences") instanceof Row differences) {
            differences.values().keySet().forEach(node -> print("  on " + node, differences.text(node), ""));
        }
    }

    private void print(String key, String value, String source) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(TerminalText.safe("%-28s %-28s %s".formatted(key, value.isEmpty() ? "(none)" : value, source))
                .stripTrailing());
        out.flush();
    }

    private static String value(Settings settings, Setting<?> setting) {
        if (setting.equals(Catalogue.NODE)) {
            return settings.node();
        }
        if (setting.equals(Catalogue.SNMP_ENGINE_ID)) {
            return "0x" + SnmpEngineId.of(settings);
        }
        return setting.equals(Catalogue.DATA_DIR) ? settings.dataDir().toString() : settings.display(setting);
    }
}
