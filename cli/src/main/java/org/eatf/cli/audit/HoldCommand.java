package org.eatf.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.internal.LookUp;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.retention.Administration;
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

/** {@code eatf audit hold}. */
@Command(
        name = "hold",
        description = "Put a call, or all that the filters find, under legal hold, so that retention spares them."
                + " With neither, list the holds.")
final class HoldCommand implements Callable<Integer> {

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

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; a case number, say. It is kept for ever.")
    private String reason = "no reason given";

    @Option(names = "--release", description = "End every hold on the call or calls.")
    private boolean release;

    @Override
    public Integer call() throws IOException, SQLException, StoreException {
        CommandLine command = spec.commandLine();
        CallSearch search = new CallSearch(filters);
        boolean filtered = search.hasPeriod() || search.hasMoreThanPeriod();
        if (id != null && filtered) {
            throw new ParameterException(command, "name either a call, or filters");
        }
        if (id == null && !filtered && (release || command.getParseResult().hasMatchedOption("--reason"))) {
            throw new ParameterException(command, "name the call by its call_id, or give a filter such as --caller");
        }
        try (Trail trail = new Trail(Settings.load())) {
            if (filtered) {
                try (LookUp lookUp = trail.lookUp("lookup", command)) {
                    lookUp.record(null);
                    changeAll(trail, search, command.getOut());
                }
            } else if (id == null) {
                list(trail, command.getOut());
                LossLines.warnOfMissingHolds(trail, command.getErr());
            } else {
                command.getOut().println(change(trail, trail.call(id)));
            }
        }
        command.getOut().flush();
        return ExitCode.OK;
    }

    private String change(Trail trail, UUID call) throws IOException, SQLException, StoreException {
        try (Administration administration = trail.administration()) {
            if (release && !administration.release(call, reason)) {
                throw new CommandFailure("call " + call + " is not held");
            }
            if (!release && !administration.hold(call, reason)) {
                throw new CommandFailure("the trail has no record of call " + call);
            }
        }
        return "Call " + call + (release ? " is no longer held." : " is held.");
    }

    private void changeAll(Trail trail, CallSearch search, PrintWriter out)
            throws IOException, SQLException, StoreException {
        List<UUID> changed;
        Map<UUID, String> found;
        try (Administration administration = trail.administration()) {
            found = search.run(trail.owner(), spec);
            changed = List.copyOf(found.keySet());
            if (release) {
                changed = administration.releaseAll(changed, reason);
            } else {
                administration.holdAll(changed, reason);
            }
        }
        if (changed.isEmpty()) {
            throw new CommandFailure("no call with " + search.describe() + " is held");
        }
        changed.stream().map(found::get).forEach(out::println);
        String calls = (changed.size() == 1 ? "1 call" : changed.size() + " calls") + " with " + search.describe();
        out.println(release ? "Released " + calls + "." : "Held " + calls + ". Calls to come are not held.");
    }

    private static void list(Trail trail, PrintWriter out) throws SQLException {
        try (Connection connection = trail.owner().getConnection()) {
            List<Administration.Hold> holds = Administration.holds(connection);
            for (Administration.Hold hold : holds) {
                Instant placed = hold.placedAt().truncatedTo(ChronoUnit.SECONDS);
                out.println(TerminalText.safe(
                        hold.callId() + "  " + placed + "  " + hold.placedBy() + ": " + hold.reason()));
            }
            if (holds.isEmpty()) {
                out.println("No call is held.");
            }
        }
    }
}
