package org.eatf.persistence.verify;

import java.nio.file.Path;
import java.util.List;
import org.eatf.persistence.chain.AuditFolder;

/** All that is trusted, none of it in the database: files of public keys, and folders of checkpoints. */
public record Anchors(List<Path> publicKeys, List<Path> checkpointFolders) {

    public static Anchors of(AuditFolder folder) {
        return new Anchors(List.of(folder.publicKey()), List.of(folder.checkpoints()));
    }
}
