package org.eatf.cli.report;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.internal.LookUp;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every report does: check its options, open the views as the auditor, record that, and write. */
abstract class Report implements Callable<Integer> {
    /** The work that is left once the options are known to be good. */
    interface Writing {
        void write(ReportViews views, Destination out) throws IOException;
    }

    /** The same, for a report that has all that it needs. */
    interface Output {
        void write(Destination out) throws IOException;
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file instead of standard output.")
    private @Nullable Path file;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    abstract Writing prepare();

    /** The one call that the report is about, whose whole id goes into the record of it. */
    @Nullable
    UUID namedCall(ReportViews views) {
        return null;
    }

    /** Null unless the options name another source than the database. */
    @Nullable
    Output prepareWithoutDatabase() throws IOException {
        return null;
    }

    final boolean goesToTerminal() {
        // System.console() also asks about standard input, and from Java 22 on may answer for a pipe.
        try {
            return file == null
                    && Path.of("/dev/stdout").toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException noDevice) {
            return false;
        }
    }

    @Override
    public final Integer call() throws IOException, SQLException {
        Output ready = prepareWithoutDatabase();
        if (ready != null) {
            write(ready);
            return ExitCode.OK;
        }
        Writing writing = prepare();
        Settings settings = Settings.load();
        try (Database database = Database.openExisting(settings);
                LookUp lookUp = new LookUp("report", command.commandLine(), settings, database, Role.AUDITOR);
                Connection connection = database.connect(Role.AUDITOR)) {
            ReportViews views = new ReportViews(connection);
            UUID call = null;
            try {
                call = namedCall(views);
            } finally {
                lookUp.record(call);
            }
            write(writing, views);
        }
        return ExitCode.OK;
    }

    private void write(Writing writing, ReportViews views) throws IOException {
        write(out -> writing.write(views, out));
    }

    private void write(Output output) throws IOException {
        try (Destination out = new Destination(file)) {
            output.write(out);
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            // A reader such as head that has seen enough is no failure.
            if (!"Broken pipe".equals(e.getMessage())) {
                throw new CommandFailure("the report is incomplete: " + e.getMessage(), e);
            }
        }
    }
}
