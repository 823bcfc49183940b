package org.eatf.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The package in a read-only folder with a space in its name, and an ordinary user who runs programs beside it. */
final class Unpacked {
    private static final boolean AS_ROOT = new UnixSystem().getUid() == 0;
    private static final String NOBODY = "65534";

    /** A program, with both of its outputs in one file. */
    record Run(Process process, Path file) {
        String output() {
            try {
                return Files.readString(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        String success() throws InterruptedException {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as(this::output).isTrue();
            assertThat(process.exitValue()).as(this::output).isZero();
            return output();
        }
    }

    /** All of the user's environment. */
    final Map<String, String> environment = new HashMap<>();

    final Path home;
    private final Path base;

    Unpacked(Path base) throws IOException, InterruptedException {
        this.base = base;
        home = Files.createDirectory(base.resolve("read only"));
        admin("chmod", "755", base.toString(), home.toString());
        admin("tar", "-xpzf", System.getProperty("package.archive"), "--strip-components=1", "-C", home.toString());
        admin("chmod", "-R", "a-w", home.toString());
        environment.put("PATH", "/usr/bin:/bin");
        environment.put("JAVA_HOME", System.getProperty("package.java"));
    }

    /** A directory as the user's mkdir makes it, which others may read. */
    Path usersDirectory(String name) throws IOException, InterruptedException {
        Path directory = Files.createDirectory(base.resolve(name));
        admin("chmod", "755", directory.toString());
        giveToUser(directory);
        return directory;
    }

    void giveToUser(Path path) throws IOException, InterruptedException {
        if (AS_ROOT) {
            admin("chown", "-R", NOBODY + ":" + NOBODY, path.toString());
        }
    }

    Run asUser(Path directory, Path program, String... arguments) throws IOException {
        List<String> line = new ArrayList<>();
        if (AS_ROOT) {
            line.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        line.add(program.toString());
        line.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(line).directory(directory.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return start(builder);
    }

    /** Runs a program to its end, as whoever runs the tests. */
    String admin(String... line) throws IOException, InterruptedException {
        return start(new ProcessBuilder(line)).success();
    }

    private Run start(ProcessBuilder builder) throws IOException {
        Path file = Files.createTempFile(base, "output", ".txt");
        return new Run(
                builder.redirectErrorStream(true).redirectOutput(file.toFile()).start(), file);
    }
}
