package org.eatf.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkingFilesTest {
    @TempDir
    Path dataDir;

    @TempDir
    Path temporary;

    @Test
    void theyGoElsewhereOnlyWhileTheDataDirectoryDoesNotTakeThem() throws IOException {
        WorkingFiles files = new WorkingFiles(dataDir, List.of(temporary.resolve("missing"), temporary), 0);

        Path elsewhere = files.make(folder -> {
            Files.writeString(folder.resolve("eatf.ear"), "begun");
            if (folder.startsWith(dataDir)) {
                throw new IOException("No space left on device");
            }
        });

        assertThat(elsewhere).hasParentRaw(temporary);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(elsewhere)))
                .isEqualTo("rwx------");
        assertThat(dataDir).isEmptyDirectory();

        assertThat(files.make(folder -> {})).isEqualTo(dataDir.resolve("wildfly"));
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void withNoRoomAnywhereTheErrorNamesEachPlace() {
        WorkingFiles files = new WorkingFiles(dataDir, List.of(temporary), 0);

        assertThatThrownBy(() -> files.make(folder -> {
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll(dataDir + ": No space", temporary + ": No space");
        assertThat(temporary).isEmptyDirectory();
    }
}
