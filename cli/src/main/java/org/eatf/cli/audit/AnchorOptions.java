package org.eatf.cli.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.verify.Anchors;
import picocli.CommandLine.Option;

/** The options that say which keys and checkpoints to trust. */
final class AnchorOptions {

    @Option(
            names = "--public-key",
            paramLabel = "FILE",
            description = "A node's public key; once for each node. Default: audit/signing.pub in the data directory.")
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

    Anchors orThoseOf(AuditFolder folder) {
        return new Anchors(
                publicKeys(() -> folder), checkpoints.isEmpty() ? List.of(folder.checkpoints()) : checkpoints);
    }
}
