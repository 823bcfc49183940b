package org.eatf.cli.audit;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.filter.Moments;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.internal.PurgeLock;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.retention.Purge;
import org.eatf.persistence.verify.Breach;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code eatf audit purge}. */
@Command(name = "purge", description = "Verify the trail, then drop its old months for good, sparing held calls.")
final class PurgeCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = "--before",
            paramLabel = "TIME",
            description =
                    "Drop the months that end by this time (UTC, unless it names a zone), such as 2025-01 or 400d."
                            + " Default: eatf.audit.retention, and never later than that.")
    private @Nullable String before;

    @Option(names = "--dry-run", description = "Say what would be dropped, and change nothing.")
    private boolean dryRun;

    @Option(names = "--despite-breach", description = "Purge even if the trail does not verify, and record that.")
    private boolean despiteBreach;

    @Mixin
    private AnchorOptions anchors = new AnchorOptions();

    @Override
    public Integer call() throws IOException, SQLException, StoreException {
        CommandLine command = spec.commandLine();
        Settings settings = Settings.load();
        Instant limit = limit(settings, command);
        try (Trail trail = new Trail(settings);
                Administration administration = trail.administration();
                PurgeLock turn = PurgeLock.tryTake(trail.owner());
                Progress progress = new Progress(command.getErr())) {
            if (turn == null) {
                throw new CommandFailure("nothing was purged, since " + PurgeLock.TAKEN);
            }
            Purge purge = administration.plan(limit, anchors.orThoseOf(trail.folder()), despiteBreach, progress);
            if (!dryRun && !purge.isEmpty()) {
                administration.carryOut(purge);
            }
            String done = (dryRun ? "Dry run, nothing changed: " : "Purged: ") + purge.describe() + ".";
            command.getOut()
                    .println(
                            purge.isEmpty()
                                    ? "Nothing to purge before " + purge.before() + "."
                                    : TerminalText.safe(done));
            command.getOut().flush();
        } catch (Breach breach) {
            throw new CommandFailure("nothing was purged, since " + breach.getMessage(), breach);
        }
        return ExitCode.OK;
    }

    private Instant limit(Settings settings, CommandLine command) {
        Instant now = Instant.now();
        Optional<Instant> retained = settings.find(Catalogue.AUDIT_RETENTION).map(now::minus);
        if (before == null) {
            return retained.orElseThrow(
                    () -> new ParameterException(command, "give --before, or set eatf.audit.retention"));
        }
        Instant limit;
        try {
            limit = new Moments(Clock.fixed(now, ZoneOffset.UTC)).parse(before).start();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, TerminalText.safe("--before " + e.getMessage()));
        }
        if (limit.isAfter(retained.orElse(now))) {
            String why = retained.isEmpty() ? "in the future" : "within eatf.audit.retention";
            throw new ParameterException(command, "--before (" + limit + ") lies " + why);
        }
        return limit;
    }
}
