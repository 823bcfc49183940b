package org.eatf.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    private final Map<String, String> environment = new HashMap<>(Map.of("EATF_WARM_UP", "1ms"));

    @TempDir
    Path dataDir;

    @Test
    void playsEachKindOfCallWhateverTheNodesSettingsAndLeavesNoFile() {
        environment.put("EATF_E_STN_SR", "+15555550123");
        environment.put("EATF_SIP_TRUSTED_PEERS", "192.0.2.0/24");

        assertThat(warmUp(dataDir)).isEqualTo(4);
        assertThat(dataDir).isEmptyDirectory();
    }

    @Test
    void switchedOffItOnlyRemovesWhatACrashLeft() throws IOException {
        Files.createDirectories(dataDir.resolve("warm-up/audit"));
        environment.put("EATF_WARM_UP", "0s");

        assertThat(warmUp(dataDir)).isZero();
        assertThat(dataDir).isEmptyDirectory();
    }

    @Test
    void itsFailureDoesNotStopTheStart() throws IOException {
        assertThat(warmUp(Files.createFile(dataDir.resolve("no directory")))).isZero();
    }

    private int warmUp(Path directory) {
        environment.put("EATF_DATA_DIR", directory.toString());
        return WarmUp.run(Settings.load(environment));
    }
}
