package org.eatf.ear.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.eatf.ear.harness.Command;
import org.eatf.settings.internal.users.Account;
import org.eatf.settings.internal.users.PasswordHash.Salted;
import org.eatf.settings.internal.users.UserTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserIT {
    private static final String PASSWORD = "long enough to pass";

    @TempDir
    Path directory;

    @Test
    void keepsOnlyADigestThatOnlyTheOwnerCanRead() throws IOException {
        eatf(PASSWORD, "user", "add", "alice").success();
        assertThat(eatf(PASSWORD, "user", "add", "alice", "--read-only").success())
                .startsWith("Changed alice");

        assertThat(eatf("", "user", "list").success()).matches("alice +read-only\n");
        Path passwords = directory.resolve("data/users/users.properties");
        assertThat(passwords)
                .content()
                .containsPattern("alice=\\d+ read-only pbkdf2-sha512:210000:")
                .doesNotContain(PASSWORD);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(passwords)))
                .isEqualTo("rw-------");
    }

    @Test
    void theListSaysWhoStillHasAnOldHash() throws IOException {
        Path users = Files.createDirectories(directory.resolve("data/users"));
        for (String file : List.of("mgmt-users.properties", "mgmt-groups.properties")) {
            Files.copy(
                    Command.CHECKOUT.resolve("cli/src/test/resources/release-0.1.0/users/" + file),
                    users.resolve(file));
        }
        new UserTable(users).put("olga", new Account("operator", Salted.of(PASSWORD, Salted.FEWEST_ITERATIONS)));

        Command.Result list = eatf("", "user", "list");

        assertThat(list.success()).matches("olga +operator\nrita@example.net +read-only\n");
        assertThat(list.err()).contains("old MD5 hash").endsWith(": rita@example.net\n");
    }

    @Test
    void aShortPasswordOrAnOddNameAddsNobody() {
        Command.Result weak = eatf("secret", "user", "add", "alice");
        assertThat(weak.status()).isEqualTo(2);
        assertThat(weak.err()).contains("at least 12").doesNotContain("secret");
        assertThat(eatf(PASSWORD, "user", "add", "a=b").status()).isEqualTo(2);

        assertThat(directory).isEmptyDirectory();
    }

    private Command.Result eatf(String input, String... arguments) {
        return Command.eatf(directory, Map.of(), input, arguments).result();
    }
}
