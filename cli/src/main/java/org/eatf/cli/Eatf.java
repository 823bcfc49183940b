package org.eatf.cli;

import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eatf.cli.audit.AuditCommand;
import org.eatf.cli.demo.DemoCommand;
import org.eatf.cli.lab.LabCommand;
import org.eatf.cli.report.ReportCommand;
import org.eatf.cli.server.RunCommand;
import org.eatf.cli.server.StatusCommand;
import org.eatf.cli.user.UserCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status: 0 done, 1 failed, 2 wrong usage or settings. */
@Command(
        name = "eatf",
        description = "The Emergency Access Transfer Function of 3GPP TS 24.237.",
        mixinStandardHelpOptions = true,
        versionProvider = Eatf.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            StatusCommand.class,
            ConfigCommand.class,
            UserCommand.class,
            ReportCommand.class,
            AuditCommand.class,
            LabCommand.class,
        })
public final class Eatf {
    private Eatf() {}

    public static void main(String[] arguments) {
        // A library's failure reaches the user as an exception, and so in one line.
        Logger.getLogger("").setLevel(Level.OFF);
        System.exit(commandLine().execute(arguments));
    }

    /** The command with its error handling, for {@code main} and for tests. */
    public static CommandLine commandLine() {
        ErrorLines errors = new ErrorLines();
        return new CommandLine(new Eatf())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Eatf.class.getPackage().getImplementationVersion();
            return new String[] {"eatf " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
