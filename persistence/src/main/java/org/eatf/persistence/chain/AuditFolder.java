package org.eatf.persistence.chain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eatf.persistence.files.DurableFiles;

/** Where the trail's files lie under the data directory. */
public record AuditFolder(Path dataDir) {

    public Path root() {
        return dataDir.resolve("audit");
    }

    public Path journal() {
        return root().resolve("journal");
    }

    public Path checkpoints() {
        return root().resolve("checkpoints");
    }

    /** The other nodes' checkpoints. */
    public Path copies() {
        return copiesIn(checkpoints());
    }

    public static Path copiesIn(Path checkpoints) {
        return checkpoints.resolve("peers");
    }

    public Path privateKey() {
        return root().resolve("signing.key");
    }

    public Path publicKey() {
        return root().resolve("signing.pub");
    }

    /** Makes the folders, for their owner only. */
    public void create() throws IOException {
        if (!Files.isDirectory(root())) {
            Files.createDirectories(root());
            DurableFiles.restrict(root(), "rwx------");
        }
        Files.createDirectories(journal());
        Files.createDirectories(checkpoints());
    }
}
