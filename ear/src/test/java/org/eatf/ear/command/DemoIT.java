package org.eatf.ear.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.eatf.ear.harness.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path directory;

    @Test
    void drawsTheRecordedCallAndLeavesNothingBehind() {
        Command.Result demo = demo().result();

        assertThat(demo.success())
                .containsPattern("UE +MSC +EATF +PSAP")
                .containsSubsequence("INVITE", "180 Ringing", "200 OK", "ACK", "INVITE", "200 OK", "BYE")
                .containsPattern("Service +urn:service:sos")
                .containsPattern("answered +completed +200");
        assertThat(demo.err()).contains("Starting WildFly").doesNotContain("WARN", "ERROR");
        assertThat(directory).isEmptyDirectory();
        assertThat(Processes.using(directory)).isEmpty();
    }

    @Test
    void stoppedHalfWayItLeavesNothingBehindEither() {
        Command demo = demo();
        await().atMost(Duration.ofMinutes(2)).until(() -> demo.err().contains("Starting WildFly"));

        demo.process().destroy();

        assertThat(demo.result().status()).isEqualTo(1);
        assertThat(directory).isEmptyDirectory();
        assertThat(Processes.using(directory)).isEmpty();
    }

    /** With a setting of the user's that the demo must not mind. */
    private Command demo() {
        return Command.eatf(
                directory,
                Map.of("JDK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + directory, "EATF_SIP_LISTEN", "wrong"),
                "",
                "demo");
    }
}
