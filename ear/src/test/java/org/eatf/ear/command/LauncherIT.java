package org.eatf.ear.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eatf.ear.harness.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script ./eatf, in a tiny checkout whose Maven notes that it ran and hands over the real command. */
class LauncherIT {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path elsewhere;

    private Path checkout;

    @BeforeEach
    void makeACheckout() throws IOException {
        checkout = Files.createDirectories(elsewhere.resolve("my checkout"));
        Files.copy(Command.CHECKOUT.resolve("eatf"), checkout.resolve("eatf"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createDirectories(checkout.resolve("cli/src/main"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("cli/pom.xml"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("MVN", script("mvn", """
                echo "$*" >> builds
                echo '[INFO] Building cli 1.0    [1/1]'
                mkdir -p ear/target wildfly-config/target/wildfly/eatf
                ln -sfn '%s/cli/target' cli/target
                touch ear/target/eatf.ear ear/target/build-started wildfly-config/target/wildfly/eatf/standalone.xml
                """.formatted(Command.CHECKOUT)));
    }

    @Test
    void buildsOnceAndAgainOnlyWhenASourceIsNewer() throws IOException {
        Command.Result first = eatf("config");
        assertThat(first.success())
                .startsWith("eatf.format")
                .contains(elsewhere.toRealPath().resolve("data").toString());
        assertThat(first.err()).contains("1/1 cli");

        assertThat(eatf("config").err()).isEmpty();
        assertThat(Files.readAllLines(checkout.resolve("builds")))
                .singleElement()
                .asString()
                .contains("-Dquick", "-Dmaven.test.skip");

        Path source = Files.createFile(checkout.resolve("cli/src/main/New.java"));
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        eatf("config").success();
        assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(2);
    }

    @Test
    void passesOnTheExitStatusOfWrongUsage() {
        Command.Result result = eatf("rnu");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("rnu");
    }

    @Test
    void aFailedBuildShowsMavensErrors() throws IOException {
        environment.put("MVN", script("broken", "echo '[ERROR] New.java: no such symbol'; exit 1"));

        Command.Result result = eatf("config");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("no such symbol", "the build failed");
    }

    @Test
    void aMissingOrOldJdkGetsOneLine() throws IOException {
        environment.put("JAVA_HOME", elsewhere.resolve("jdk").toString());
        assertThat(eatf("config").err().lines()).singleElement().asString().contains("no bin/java", "17 or later");

        script("jdk/bin/java", "echo 'openjdk full version \"1.8.0_402-b06\"' >&2");
        assertThat(eatf("config").err().lines()).singleElement().asString().contains("Java 1.8.0_402", "17 or later");
    }

    @Test
    void aMissingMavenGetsOneLine() {
        environment.put("MVN", "no-such-mvn");

        assertThat(eatf("config").err().lines()).singleElement().asString().contains("install Maven");
    }

    private Command.Result eatf(String argument) {
        return new Command(List.of(checkout.resolve("eatf").toString(), argument), elsewhere, environment, "").result();
    }

    private String script(String name, String body) throws IOException {
        Path file = elsewhere.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"))
                .toString();
    }
}
