package org.eatf.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only root could start processes with these ids, so their folders in /proc are written by hand. */
class ActorTest {

    @TempDir
    Path process;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0       | 0          | 0 0 4294967295 | root
            0       | 4294967295 | 0 0 4294967295 | root
            0       |            |                | root
            0       | 3999111    | 0 0 4294967295 | uid 3999111 as root
            3999111 | 0          | 0 0 4294967295 | root as uid 3999111
            0       | 0          | 0    1000    1 | root in a user namespace (uid_map 0 1000 1)
            """)
    void namesTheAccountAndWhoLoggedIn(String uid, String login, String map, String name) throws IOException {
        Files.writeString(process.resolve("status"), "Name:\tjava\nUid:\t" + uid + "\t7\t7\t7\nGid:\t9\t9\t9\t9\n");
        if (login != null) {
            Files.writeString(process.resolve("loginuid"), login);
            Files.writeString(process.resolve("uid_map"), "         " + map + "\n");
        }

        assertThat(Actor.account(process)).isEqualTo(name);
    }
}
