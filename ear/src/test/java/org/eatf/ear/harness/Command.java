package org.eatf.ear.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program in a process of its own, with its output in files. */
public final class Command {
    public static final Path CHECKOUT =
            Path.of(System.getProperty("org.eatf.checkout")).normalize();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final long TIMEOUT_MINUTES = 5;

    /** How a command ended. */
    public record Result(int status, String out, String err) {
        /** The standard output of a command that must have succeeded. */
        public String success() {
            assertThat(status).as("exit status; standard error:%n%s", err).isZero();
            return out;
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    /** None of the EATF variables of whoever runs the tests gets through. */
    public Command(List<String> line, Path directory, Map<String, String> environment, String input) {
        try {
            Path outputs = Files.createDirectories(CHECKOUT.resolve("ear/target/outputs"));
            out = Files.createTempFile(outputs, "command", ".out");
            err = Files.createTempFile(outputs, "command", ".err");
            ProcessBuilder builder = new ProcessBuilder(line)
                    .directory(directory.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("EATF_"));
            builder.environment().putAll(environment);
            process = builder.start();
            try (OutputStream stdin = process.getOutputStream()) {
                stdin.write(input.getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The built command, started as ./eatf does, but never built again in the middle of the tests. */
    public static Command eatf(Path directory, Map<String, String> environment, String input, String... arguments) {
        return eatfBehind(List.of(), directory, environment, input, arguments);
    }

    /** The same, as the arguments of a {@code wrapper} that ends by executing them. */
    static Command eatfBehind(
            List<String> wrapper, Path directory, Map<String, String> environment, String input, String... arguments) {
        List<String> line = new ArrayList<>(wrapper);
        line.addAll(List.of(
                JAVA,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.eatf.wildfly=" + System.getProperty("org.eatf.wildfly"),
                "-Dorg.eatf.ear=" + System.getProperty("org.eatf.ear"),
                "-jar",
                CHECKOUT.resolve("cli/target/eatf-cli.jar").toString()));
        line.addAll(List.of(arguments));
        return new Command(line, directory, environment, input);
    }

    public Process process() {
        return process;
    }

    /** The standard output so far. */
    public String out() {
        return read(out);
    }

    /** The standard error so far. */
    public String err() {
        return read(err);
    }

    /** Waits for the end. */
    public Result result() {
        process.onExit()
                .completeOnTimeout(process, TIMEOUT_MINUTES, TimeUnit.MINUTES)
                .join();
        if (process.isAlive()) {
            process.destroy();
            throw new AssertionError("the command did not end; standard error:\n" + err());
        }
        return new Result(process.exitValue(), out(), err());
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
