package org.eatf.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrivacyTest {
    private final List<String> said = new ArrayList<>();

    @TempDir
    Path dataDir;

    @Test
    void aDataDirectoryMadeByHandIsClosedOnce() throws IOException {
        chmod(dataDir, "rwxr-xr-x");

        enforce();
        enforce();

        assertThat(mode(dataDir)).isEqualTo("rwx------");
        assertThat(said).singleElement().asString().contains(dataDir.toString(), "owner only");
    }

    @Test
    void aDirectoryThatOtherProgramsUseIsLeftAloneWithAWarning() throws IOException {
        chmod(dataDir, "rwxr-xr-x");
        chmod(Files.createDirectory(dataDir.resolve("www")), "rwxr-xr-x");

        enforce();

        assertThat(mode(dataDir)).isEqualTo("rwxr-xr-x");
        assertThat(said).singleElement().asString().contains("a directory of its own");
    }

    @ParameterizedTest
    @CsvSource({
        "eatf.db.url=jdbc:postgresql://db/eatf;eatf.db.password=x, rw-------",
        "eatf.db.url=jdbc:postgresql://db/eatf?sslpassword=x,      rw-------",
        "eatf.db.url=jdbc:postgresql://db/eatf,                    rw-r--r--"
    })
    void theSettingsFileIsClosedIfItHoldsASecret(String lines, String expected) throws IOException {
        Path file = Files.writeString(dataDir.resolve("eatf.properties"), lines.replace(';', '\n'));
        chmod(file, "rw-r--r--");

        enforce();

        assertThat(mode(file)).isEqualTo(expected);
    }

    @Test
    void aSecretInTheFileCountsEvenIfTheEnvironmentOverridesIt() throws IOException {
        Path file = Files.writeString(dataDir.resolve("eatf.properties"), "eatf.db.url=jdbc:postgresql:a?password=x");
        chmod(file, "rw-r--r--");

        Privacy.enforce(
                Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString(), "EATF_DB_URL", "jdbc:postgresql:b")),
                said::add);

        assertThat(mode(file)).isEqualTo("rw-------");
    }

    private void enforce() throws IOException {
        Privacy.enforce(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())), said::add);
    }

    private static void chmod(Path path, String mode) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
