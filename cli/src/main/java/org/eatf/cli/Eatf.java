package org.eatf.cli;

import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eatf.cli.audit.AuditCommand;
import org.eatf.cli.demo.DemoCommand;
import org.eatf.cli.internal.cluster.DrainCommand;
import org.eatf.cli.internal.cluster.LiveCallsCommand;
import org.eatf.cli.internal.cluster.ResumeCommand;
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
        scope = ScopeType.INHERIT)
public final class Eatf {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            StatusCommand.class,
            LiveCallsCommand.class,
            DrainCommand.class,
            ResumeCommand.class,
            ConfigCommand.class,
            UserCommand.class,
            ReportCommand.class,
            AuditCommand.class,
            LabCommand.class);

    private Eatf() {}

    public static void main(String[] arguments) {
        // A library's failure reaches the user as an exception, and so in one line.
        Logger.getLogger("").setLevel(Level.OFF);
        System.exit(commandLine(arguments).execute(arguments));
    }

    /** The command that can execute these arguments, with its error handling. */
    static CommandLine commandLine(String... arguments) {
        CommandLine eatf = new CommandLine(new Eatf());
        commandsFor(arguments).forEach(eatf::addSubcommand);
        ErrorLines errors = new ErrorLines();
        return eatf.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors);
    }

    /** Only the one that is named, if any: picocli takes twice as long to start with all of them. */
    private static List<Class<?>> commandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Eatf.class.getPackage().getImplementationVersion();
            return new String[] {"eatf " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
