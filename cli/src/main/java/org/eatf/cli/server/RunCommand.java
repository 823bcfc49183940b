package org.eatf.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eatf.cli.CommandFailure;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = {
            "Run the server in the foreground.",
            "Prints a line starting 'EATF ready' once it takes calls. SIGTERM or Ctrl-C stops all that it started."
        })
public final class RunCommand implements Callable<Integer> {
    /** How a JVM ends when it is asked to: by itself, on SIGHUP, on SIGINT or on SIGTERM. */
    private static final Set<Integer> ORDERLY = Set.of(0, 129, 130, 143);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    @SuppressWarnings("try")
    public Integer call() throws IOException, InterruptedException {
        Settings settings = Settings.load();
        Service service = new Service(settings, spec.commandLine().getErr());
        try (OnSignal stop = new OnSignal(ExitCode.OK, service::close)) {
            service.start();
            announce(settings);
            int status = service.watch();
            if (!ORDERLY.contains(status)) {
                throw new CommandFailure("the server ended with status " + status + " (see "
                        + new ServerDirectory(settings).log() + ")");
            }
        }
        return ExitCode.OK;
    }

    private void announce(Settings settings) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "EATF ready: SIP on %s, console at %s://%s/, health and metrics on %s, data in %s%n",
                settings.get(Catalogue.SIP_LISTEN).stream()
                        .map(Addresses::format)
                        .collect(Collectors.joining(" and ")),
                settings.find(Catalogue.MANAGEMENT_TLS_CERTIFICATE).isPresent() ? "https" : "http",
                Addresses.format(Ports.console(settings)),
                Addresses.format(Ports.management(settings)),
                settings.dataDir());
        out.flush();
    }
}
