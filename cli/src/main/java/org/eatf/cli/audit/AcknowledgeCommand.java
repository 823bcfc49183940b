package org.eatf.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.chain.StoreException;
import org.eatf.persistence.retention.Administration;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Verdict;
import org.eatf.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code eatf audit acknowledge}. */
@Command(
        name = "acknowledge",
        description = "Sign into the trail that records were lost with the database, so that it verifies again.")
final class AcknowledgeCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = "--reason",
            required = true,
            paramLabel = "TEXT",
            description = "What happened. It is kept for ever, and verify prints it every time.")
    private String reason = "";

    @Option(names = "--dry-run", description = "Name the losses, and sign nothing.")
    private boolean dryRun;

    @Option(
            names = "--allow-unsigned-end",
            description = "Accept records before a loss that no checkpoint covers, as in a backup of release 0.1.0.")
    private boolean allowUnsignedEnd;

    @Mixin
    private AnchorOptions anchors = new AnchorOptions();

    @Override
    public Integer call() throws IOException, SQLException, StoreException {
        CommandLine command = spec.commandLine();
        if (reason.isBlank()) {
            throw new ParameterException(command, "--reason is empty");
        }
        List<Verdict.Gap> gaps;
        try (Trail trail = new Trail(Settings.load());
                Administration administration = trail.administration();
                Progress progress = new Progress(command.getErr())) {
            gaps = administration.acknowledge(
                    reason, anchors.orThoseOf(trail.folder()), allowUnsignedEnd, dryRun, progress);
        } catch (Breach breach) {
            throw new CommandFailure("nothing was acknowledged, since " + breach.getMessage(), breach);
        }
        if (gaps.isEmpty()) {
            throw new CommandFailure("there is no loss to acknowledge; eatf audit verify names any other breach");
        }
        PrintWriter out = command.getOut();
        String done = dryRun ? "Dry run, would acknowledge the loss of " : "Acknowledged the loss of ";
        gaps.forEach(gap -> out.println(TerminalText.safe(done + gap.describe() + ".")));
        out.flush();
        return ExitCode.OK;
    }
}
