package org.eatf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EatfTest {
    @TempDir
    Path dataDir;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "run",
                "status",
                "config",
                "user",
                "user add",
                "report",
                "report call",
                "audit hold",
                "lab"
            })
    void everyCommandHasHelpAndTheVersion(String command) {
        assertThat(eatf(command + " --help").out()).startsWith("Usage: eatf " + command + " ");
        assertThat(eatf(command + " --version")).isEqualTo(new Result(0, "eatf (unpackaged)\n", ""));
    }

    @Test
    void theHelpListsEveryCommand() {
        assertThat(eatf("--help").out())
                .containsSubsequence("Commands:", "demo", "run", "status", "config", "user", "report", "audit", "lab");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        Result result = eatf("reprot");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("eatf report");
    }

    private Result eatf(String line) {
        return InProcess.eatf(dataDir, List.of(line.split(" ")));
    }
}
