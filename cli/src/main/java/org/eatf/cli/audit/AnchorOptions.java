package org.eatf.cli.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.internal.keys.StatementFile;
import org.eatf.persistence.verify.Anchors;
import picocli.CommandLine.Option;

/** The options that say which keys and checkpoints to trust. */
final class AnchorOptions {

    @Option(
            names = "--public-key",
            paramLabel = "FILE",
            description =
                    "A public key to trust, with all that it has vouched for. Default: audit/signing.pub in the data directory.")
    private List<Path> publicKeys = new ArrayList<>();

    @Option(
            names = "--checkpoints",
            paramLabel = "DIR",
            description = "A folder of checkpoints; once for each. Default: audit/checkpoints in the data directory.")
    private List<Path> checkpoints = new ArrayList<>();

    /** The folder is asked for only if an option is missing. */
    List<Path> publicKeys(Supplier<AuditFolder> folder) {
        return publicKeys.isEmpty() ? List.of(folder.get().publicKey()) : publicKeys;
    }

    /** For a bundle, which needs no checkpoints. Statements on keys that are later than it may lie with them. */
    TrustedKeys keys(Supplier<AuditFolder> folder) throws IOException {
        TrustedKeys keys = TrustedKeys.read(publicKeys(folder));
        boolean own = publicKeys.isEmpty() && checkpoints.isEmpty();
        for (Path place : own ? List.of(folder.get().checkpoints()) : checkpoints) {
            keys = keys.with(StatementFile.read(place));
        }
        return keys;
    }

    Anchors orThoseOf(AuditFolder folder) {
        // An auditor may hold nothing but a key. The verdict then says what that leaves open.
        if (!publicKeys.isEmpty() && checkpoints.isEmpty() && !Files.exists(folder.root())) {
            return new Anchors(publicKeys, List.of());
        }
        return Anchors.withCopies(
                publicKeys(() -> folder), checkpoints.isEmpty() ? List.of(folder.checkpoints()) : checkpoints);
    }
}
