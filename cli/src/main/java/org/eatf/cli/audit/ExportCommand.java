package org.eatf.cli.audit;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.LookUp;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.bundle.BundleWriter;
import org.eatf.persistence.bundle.Selection;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eatf audit export}. */
@Command(
        name = "export",
        description =
                "Write the evidence bundle of one call, of the calls that the filters find, or with only --since and --until"
                        + " of all records in that period.")
final class ExportCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "ID",
            converter = CallIdConverter.class,
            description = "A call_id, or its first characters.")
    private @Nullable CallIdPrefix id;

    @Mixin
    private Filters filters = new Filters();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write. It must be new.")
    private @Nullable Path output;

    @Mixin
    private AnchorOptions anchors = new AnchorOptions();

    @Override
    public Integer call() throws IOException, SQLException {
        CommandLine command = spec.commandLine();
        CallSearch search = new CallSearch(filters);
        if ((id != null) == (search.hasPeriod() || search.hasMoreThanPeriod())) {
            throw new ParameterException(
                    command, "name either a call, or a period with --since or --until, or filters such as --caller");
        }
        Path file = requireNonNull(output);
        if (Files.exists(file)) {
            throw new CommandFailure(file + " exists already, and evidence is not overwritten");
        }
        Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
        if (!Files.isDirectory(folder)) {
            throw new CommandFailure("there is no folder " + folder);
        }
        // A temporary file is its owner's alone, as personal data should be.
        Path draft = Files.createTempFile(folder, ".eatf-bundle", null);
        try (Trail trail = new Trail(Settings.load());
                LookUp lookUp = trail.lookUp("export", command)) {
            Selection selection = null;
            long records;
            try {
                Map<UUID, String> found = search.hasMoreThanPeriod() ? search.run(trail.owner(), spec) : Map.of();
                selection = select(trail, search, found.keySet());
                records = write(trail, lookUp, selection, found.values(), draft);
            } finally {
                // One that failed before it had anything to show is recorded too.
                lookUp.record(selection == null ? null : selection.callId());
            }
            if (records == 0) {
                throw new CommandFailure("the trail has no record of " + selection.describe());
            }
            Files.move(draft, file);
            command.getOut().println("Wrote " + records + " records of " + selection.describe() + " to " + file + ".");
            command.getOut().flush();
        } finally {
            Files.deleteIfExists(draft);
        }
        return ExitCode.OK;
    }

    private Selection select(Trail trail, CallSearch search, Set<UUID> found) throws SQLException {
        if (id != null) {
            return Selection.ofCall(trail.call(id));
        }
        if (!search.hasMoreThanPeriod()) {
            return Selection.ofPeriod(
                    search.selection().since(), search.selection().until());
        }
        return Selection.ofCalls(found);
    }

    private long write(Trail trail, LookUp lookUp, Selection selection, Collection<String> found, Path file)
            throws IOException, SQLException {
        SigningKey key = SigningKey.load(trail.folder());
        try (Snapshot snapshot = new Snapshot(trail.owner(), anchors.orThoseOf(trail.folder()));
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            // Before anything is shown or written, and after the snapshot, so that no bundle holds the record of
            // itself.
            lookUp.record(selection.callId());
            found.forEach(spec.commandLine().getOut()::println);
            BundleWriter writer = new BundleWriter(snapshot, selection, out);
            long records = writer.write(key, Instant.now());
            PrintWriter err = spec.commandLine().getErr();
            writer.warnings().forEach(warning -> err.println("Warning: " + TerminalText.safe(warning) + "."));
            err.flush();
            return records;
        } catch (Breach breach) {
            throw new CommandFailure("no bundle was written, since " + breach.getMessage(), breach);
        }
    }
}
