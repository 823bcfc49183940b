package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** Another project's program, running in a folder of the test's. */
final class Tool implements AutoCloseable {
    static final ConditionFactory SOON = await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(20));

    private final Path output;
    private final Process process;

    Tool(Path folder, Map<String, String> environment, String program, String... arguments) throws IOException {
        output = Files.createTempFile(folder, program, ".out");
        Path file = find("PATH", program).resolve(program);
        ProcessBuilder builder = new ProcessBuilder(file.toString()).directory(folder.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    /** The folder of a search path that holds the file. Without one the test is skipped, or under .ci/run fails. */
    static Path find(String variable, String file) {
        Optional<Path> folder = Stream.of(
                        System.getenv().getOrDefault(variable, "").split(":"))
                .map(Path::of)
                .filter(candidate -> Files.exists(candidate.resolve(file)))
                .findFirst();
        String reason = file + " is not on the " + variable + "; .ci/run puts it there";
        assumeTrue(folder.isPresent() || "required".equals(System.getenv("CI_TOOLS")), reason);
        return folder.orElseThrow(() -> new AssertionError(reason));
    }

    String output() throws IOException {
        return Files.readString(output, ISO_8859_1);
    }

    String outputOfSuccess() throws IOException, InterruptedException {
        int status = process.waitFor();
        assertThat(status).as(output()).isZero();
        return output();
    }

    void awaitUdpPort(int port) {
        String local = "%04X 00000000:0000".formatted(port);
        SOON.untilAsserted(() -> assertThat(Files.readString(Path.of("/proc/net/udp")))
                .as(output())
                .contains(local));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
