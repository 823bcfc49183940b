package org.eatf.persistence.internal.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eatf.persistence.files.DurableFiles;

/** The statements on keys that a node has made or was told of. They lie with its checkpoints, and are never removed. */
public final class StatementFile {

    public static final String NAME = "keys.statements";

    private StatementFile() {}

    /** The lines of that file in a folder of checkpoints, which may have none. */
    public static List<String> read(Path checkpoints) throws IOException {
        Path file = checkpoints.resolve(NAME);
        List<String> lines = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
        if (lines.stream().anyMatch(KeyStatement::isOfLaterFormat)) {
            throw new IOException(file + " was written by a later release");
        }
        return lines;
    }

    /** To be called before a statement that was read is acted on. A rotation that a power cut undid would be made again. */
    public static void sync(Path checkpoints) throws IOException {
        try (FileOutputStream out =
                new FileOutputStream(checkpoints.resolve(NAME).toFile(), true)) {
            out.getFD().sync();
        }
        DurableFiles.syncFolder(checkpoints);
    }

    static List<KeyStatement> statements(Path checkpoints) throws IOException {
        return read(checkpoints).stream()
                .flatMap(line -> KeyStatement.parse(line).stream())
                .toList();
    }

    static void append(Path checkpoints, KeyStatement statement) throws IOException {
        Path file = checkpoints.resolve(NAME);
        // A line that a crash or a full disk tore must not swallow this one.
        boolean torn = Files.exists(file)
                && Files.size(file) > 0
                && !Files.readString(file, ISO_8859_1).endsWith("\n");
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(((torn ? "\n" : "") + statement.line() + "\n").getBytes(ISO_8859_1));
            out.getFD().sync();
        }
        DurableFiles.syncFolder(checkpoints);
    }
}
