package org.eatf.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eatf.cli.report.internal.AuthorityOption;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.decoding.DecodedCheck;
import org.eatf.persistence.internal.timestamp.Coverage;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Snapshot;
import org.eatf.persistence.verify.Verdict;
import org.eatf.persistence.verify.Verifier;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eatf audit verify}. */
@Command(
        name = "verify",
        description =
                "Check the trail, or an evidence bundle. Exit 0 if it is whole, else 1, naming the first broken record.")
final class VerifyCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "BUNDLE", description = "Check this file, without the database.")
    private @Nullable Path bundle;

    @Mixin
    private AnchorOptions anchors = new AnchorOptions();

    @Mixin
    private AuthorityOption authority = new AuthorityOption();

    @Option(
            names = "--allow-unsigned-end",
            description = "Accept records after the last checkpoint, as when the checkpoints are an older copy.")
    private boolean allowUnsignedEnd;

    @Override
    public Integer call() throws IOException, SQLException {
        PrintWriter out = spec.commandLine().getOut();
        boolean whole = bundle == null ? verifyDatabase(out) : verifyBundle(bundle, out);
        out.flush();
        return whole ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private boolean verifyBundle(Path file, PrintWriter out) throws IOException {
        TrustedKeys keys = anchors.keys(() -> new AuditFolder(Settings.load().dataDir()));
        Coverage coverage = authority.coverage();
        try {
            BundleVerifier.Contents contents = BundleVerifier.read(file, keys, coverage);
            BundleVerifier.keysOf(file, keys).history().forEach(line -> out.println(TerminalText.safe(line)));
            out.println("The bundle is whole: " + contents.records() + " records of "
                    + contents.selection().describe() + ", exported at " + contents.madeAt() + ".");
            coverage.lines().forEach(line -> out.println(TerminalText.safe(line)));
            return true;
        } catch (Breach breach) {
            printBreach(String.valueOf(breach.getMessage()), out);
            return false;
        }
    }

    private boolean verifyDatabase(PrintWriter out) throws IOException, SQLException {
        Coverage coverage = authority.coverage();
        Verdict verdict;
        List<String> notes = new ArrayList<>();
        try (Trail trail = new Trail(Settings.load());
                Snapshot snapshot = new Snapshot(trail.owner(), anchors.orThoseOf(trail.folder()));
                Progress progress = new Progress(spec.commandLine().getErr())) {
            verdict = Verifier.verify(snapshot, allowUnsignedEnd, progress, coverage);
            notes.addAll(snapshot.keys().history());
            notes.addAll(snapshot.openEnds());
            long undecoded = DecodedCheck.waiting(snapshot.connection(), snapshot.signedChains());
            if (undecoded > 0) {
                notes.add(undecoded
                        + " messages have yet to be decoded by a running server, so the views lack what they say.");
            }
        } catch (Breach breach) {
            verdict = new Verdict(List.of(), List.of(String.valueOf(breach.getMessage())));
        }
        verdict.breaches().forEach(breach -> printBreach(breach, out));
        verdict.chains().forEach(chain -> out.println(TerminalText.safe(describe(chain))));
        notes.forEach(note -> out.println(TerminalText.safe(note)));
        LossLines.print(verdict, out);
        if (verdict.isWhole()) {
            coverage.lines().forEach(line -> out.println(TerminalText.safe(line)));
            long records = verdict.chains().stream()
                    .mapToLong(Verdict.ChainSummary::records)
                    .sum();
            out.println("The trail is whole" + LossLines.exception(verdict) + ": " + records
                    + " records, and the report views are unchanged.");
        }
        return verdict.isWhole();
    }

    private static void printBreach(String breach, PrintWriter out) {
        out.println("BROKEN: " + TerminalText.safe(breach));
    }

    private static String describe(Verdict.ChainSummary chain) {
        return "Chain " + chain.chain() + ": " + chain.records() + " records"
                + (chain.purgedThrough() > 0 ? ", purged up to record " + chain.purgedThrough() : "")
                + (chain.signedAt() == null ? "" : ", last signed at " + chain.signedAt())
                + (chain.unsigned() > 0 ? "; the last " + chain.unsigned() + " are NOT covered by a checkpoint" : "");
    }
}
