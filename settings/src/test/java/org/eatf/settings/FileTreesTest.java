package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTreesTest {
    @TempDir
    Path directory;

    @Test
    void whatALinkLeadsToIsKept(@TempDir Path elsewhere) throws IOException {
        Path kept = Files.createFile(elsewhere.resolve("kept"));
        Files.createSymbolicLink(
                Files.createDirectories(directory.resolve("tree/branch")).resolve("link"), elsewhere);

        FileTrees.delete(directory.resolve("tree"));

        assertThat(directory).isEmptyDirectory();
        assertThat(kept).exists();
    }

    @Test
    void aLinkThatLeadsNowhereIsDeleted() throws IOException {
        FileTrees.delete(Files.createSymbolicLink(directory.resolve("link"), directory.resolve("gone")));

        assertThat(directory).isEmptyDirectory();
    }
}
