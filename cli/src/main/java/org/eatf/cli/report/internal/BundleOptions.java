package org.eatf.cli.report.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.CommandFailure;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.terminal.TerminalText;
import org.eatf.persistence.bundle.BundleVerifier;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.keys.StatementFile;
import org.eatf.persistence.internal.timestamp.Coverage;
import org.eatf.persistence.verify.Breach;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that take a call from an evidence bundle. */
public final class BundleOptions {

    @Option(
            names = "--bundle",
            paramLabel = "FILE",
            description = "Read the call from this evidence bundle, without the database."
                    + " Standard error says whether it was verified.")
    private @Nullable Path bundle;

    @Option(
            names = "--public-key",
            paramLabel = "FILE",
            description = "Show nothing unless the bundle verifies with these keys; once for each node.")
    private List<Path> publicKeys = new ArrayList<>();

    @Mixin
    private AuthorityOption authority = new AuthorityOption();

    public boolean namesBundle() {
        return bundle != null;
    }

    public boolean namesTrust() {
        return !publicKeys.isEmpty() || authority.isGiven();
    }

    /** Tells {@code err} whether the bundle was verified. With no id, it must have just one call. */
    public CallRecord read(@Nullable CallIdPrefix id, PrintWriter err) throws IOException {
        try {
            return publicKeys.isEmpty() ? readWithOwnKeys(id, err) : read(id, TrustedKeys.read(publicKeys), "", err);
        } catch (Breach breach) {
            throw new CommandFailure(
                    "the bundle is BROKEN: " + TerminalText.safe(String.valueOf(breach.getMessage())), breach);
        } finally {
            err.flush();
        }
    }

    /** The bundle may be another operator's, so the keys of this host need not fit. */
    private CallRecord readWithOwnKeys(@Nullable CallIdPrefix id, PrintWriter err) throws IOException, Breach {
        AuditFolder folder = new AuditFolder(Settings.load().dataDir());
        if (!Files.isReadable(folder.publicKey())) {
            return read(id, null, "no key was given", err);
        }
        try {
            TrustedKeys own = TrustedKeys.read(List.of(folder.publicKey()));
            return read(id, own.with(StatementFile.read(folder.checkpoints())), "", err);
        } catch (Breach breach) {
            return read(id, null, "with the keys of this host, " + breach.getMessage(), err);
        }
    }

    private CallRecord read(@Nullable CallIdPrefix id, @Nullable TrustedKeys keys, String whyNoKeys, PrintWriter err)
            throws IOException, Breach {
        Coverage coverage = authority.coverage();
        BundledCalls calls = new BundledCalls(id, coverage);
        BundleVerifier.Contents contents = BundleVerifier.read(requireNonNull(bundle), keys, calls);
        CallRecord call = calls.only(err);
        err.println(
                keys == null
                        ? TerminalText.safe(
                                "The bundle was NOT verified, and may be forged: " + whyNoKeys + ". Give --public-key.")
                        : "The bundle was verified: it is whole, and was exported at " + contents.madeAt() + ".");
        if (contents.selection().calls().isEmpty()) {
            err.println(
                    "It has only what the call did in " + contents.selection().describe() + ".");
        }
        coverage.lines().forEach(line -> err.println(TerminalText.safe(line)));
        return call;
    }
}
