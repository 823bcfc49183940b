package org.eatf.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs ESLint and TypeScript's checker over the console's scripts. {@code npm ci} in this module installs them. */
class ScriptChecksTest {
    @ParameterizedTest
    @CsvSource({"eslint, --max-warnings=0, src/main/webapp", "tsc, --project, tsconfig.json"})
    void findsNothing(String tool, String option, String subject) throws Exception {
        Path program = Path.of("node_modules/.bin", tool).toAbsolutePath();
        assumeTrue(
                Files.isExecutable(program) || "required".equals(System.getenv("CI_TOOLS")),
                tool + " is not installed; .ci/run installs it");

        Process check = new ProcessBuilder(program.toString(), option, subject)
                .redirectErrorStream(true)
                .start();
        String findings = new String(check.getInputStream().readAllBytes(), UTF_8);

        assertThat(check.waitFor()).as("exit status, with:%n%s", findings).isZero();
    }
}
