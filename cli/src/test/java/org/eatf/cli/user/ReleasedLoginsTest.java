package org.eatf.cli.user;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that {@code eatf user add} of release 0.1.0 wrote. */
class ReleasedLoginsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/release-0.1.0/users");
    private static final String PASSWORDS = "mgmt-users.properties";

    private Logins logins;

    @BeforeEach
    void copySamples(@TempDir Path dataDir) throws IOException {
        Path users = Files.createDirectory(dataDir.resolve("users"));
        for (String file : List.of(PASSWORDS, "mgmt-groups.properties")) {
            Files.copy(SAMPLES.resolve(file), users.resolve(file));
        }
        logins = new Logins(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())));
    }

    @Test
    void theUsersKeepTheirRolesWhenAnotherIsAdded() throws IOException {
        logins.put("nina", "throw-away-newcomer", Logins.OPERATOR);

        assertThat(logins.list())
                .isEqualTo(
                        Map.of("olga", Logins.OPERATOR, "rita@example.net", Logins.READ_ONLY, "nina", Logins.OPERATOR));
        assertThat(passwords(logins.directory())).containsAll(passwords(SAMPLES));
    }

    /** The release's own server reads these files after a rollback. */
    @Test
    void anOldDigestIsGoneOnceItsUserIsChangedOrRemoved() throws IOException {
        logins.put("olga", "throw-away-operator", Logins.READ_ONLY);
        assertThat(passwords(logins.directory()))
                .isEqualTo(passwords(SAMPLES).stream()
                        .filter(line -> !line.startsWith("olga="))
                        .toList());
        logins.remove("rita@example.net");

        assertThat(passwords(logins.directory())).containsExactly("#$REALM_NAME=ManagementRealm$");
        assertThat(logins.list()).isEqualTo(Map.of("olga", Logins.READ_ONLY));
    }

    /** The realm and each user's digest. */
    private static List<String> passwords(Path users) throws IOException {
        return Files.readAllLines(users.resolve(PASSWORDS)).stream()
                .filter(line -> line.contains("="))
                .toList();
    }
}
