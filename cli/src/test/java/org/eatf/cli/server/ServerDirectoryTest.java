package org.eatf.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerDirectoryTest {
    @Test
    void aPidFileThatIsMissingDamagedOrAStrangersNamesNoServer(@TempDir Path dataDir) throws IOException {
        ServerDirectory directory = new ServerDirectory(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())));
        assertThat(directory.runningServer()).isEmpty();

        Files.write(directory.pidFile(), new byte[] {(byte) 0xff, 0});
        assertThat(directory.runningServer()).isEmpty();

        Files.writeString(directory.pidFile(), ProcessHandle.current().pid() + "\n");
        assertThat(directory.runningServer()).isEmpty();
    }
}
