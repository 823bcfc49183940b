package org.eatf.cli.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Files whose first line is the id of a process. */
public final class PidFiles {
    private PidFiles() {}

    /** The process that has the id now. After a crash that may be a stranger, and the file may hold any bytes. */
    public static Optional<ProcessHandle> process(Path file) throws IOException {
        try {
            return Files.readString(file, ISO_8859_1)
                    .lines()
                    .findFirst()
                    .map(String::strip)
                    .filter(id -> id.matches("\\d{1,10}"))
                    .flatMap(id -> ProcessHandle.of(Long.parseLong(id)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }
}
