package org.eatf.persistence.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.internal.keys.StatementFile;

/** All that is trusted, none of it in the database: files of public keys, and folders of checkpoints. */
public record Anchors(List<Path> publicKeys, List<Path> checkpointFolders) {

    public static Anchors of(AuditFolder folder) {
        return withCopies(List.of(folder.publicKey()), List.of(folder.checkpoints()));
    }

    /** Also takes what a node keeps within its folder for the other nodes. */
    public static Anchors withCopies(List<Path> publicKeys, List<Path> checkpointFolders) {
        Stream<Path> copies =
                checkpointFolders.stream().map(AuditFolder::copiesIn).filter(Files::isDirectory);
        return new Anchors(
                publicKeys, Stream.concat(checkpointFolders.stream(), copies).toList());
    }

    /** The statements on keys that lie with the checkpoints. */
    List<String> statements() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path folder : checkpointFolders) {
            lines.addAll(StatementFile.read(folder));
        }
        return lines;
    }
}
