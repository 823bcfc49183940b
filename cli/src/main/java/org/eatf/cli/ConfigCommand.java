package org.eatf.cli;

import java.io.PrintWriter;
import org.eatf.cli.database.Database;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "config", description = "Check the settings and print each with its source. Secrets are hidden.")
final class ConfigCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public void run() {
        Settings settings = Settings.load();
        Database.checkUrl(settings);
        print(settings, spec.commandLine().getOut());
    }

    private static void print(Settings settings, PrintWriter out) {
        for (Setting<?> setting : Catalogue.all()) {
            out.printf("%-28s %-28s %s%n", setting.key(), value(settings, setting), settings.source(setting));
        }
        out.flush();
    }

    private static String value(Settings settings, Setting<?> setting) {
        if (setting.equals(Catalogue.NODE)) {
            return settings.node();
        }
        if (setting.equals(Catalogue.DATA_DIR)) {
            return settings.dataDir().toString();
        }
        String text = settings.display(setting);
        return text.isEmpty() ? "(none)" : text;
    }
}
