package org.eatf.persistence.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Keeps damaged files for inspection, under names that nothing reads or releases. Their names must sort by age. */
public final class DamagedFiles {
    public static final int MOST_KEPT = 5;

    private static final String SUFFIX = ".damaged";

    private DamagedFiles() {}

    /** Gives the file a second name, which needs no space, and deletes the oldest others in its folder. */
    public static Path keep(Path file) throws IOException {
        Path kept = file.resolveSibling(file.getFileName() + SUFFIX);
        Files.deleteIfExists(kept);
        try {
            Files.createLink(kept, file);
        } catch (IOException | UnsupportedOperationException noLinks) {
            Files.copy(file, kept, StandardCopyOption.COPY_ATTRIBUTES);
        }
        try (Stream<Path> files = Files.list(file.resolveSibling("."))) {
            for (Path old : files.filter(other -> other.toString().endsWith(SUFFIX))
                    .filter(other -> !other.endsWith(kept.getFileName()))
                    .sorted(Comparator.reverseOrder())
                    .skip(MOST_KEPT - 1)
                    .toList()) {
                Files.delete(old);
            }
        }
        return kept;
    }
}
