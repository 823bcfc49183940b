package org.eatf.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.OwnServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.persistence.store.Sql;
import org.eatf.settings.FileTrees;
import org.junit.jupiter.api.Test;

/** The second start is in a mount namespace of its own, where a full tmpfs holds a copy of the data directory. */
class FullDiskIT {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    /** The shell's working directory is still the data directory that the mount has covered. */
    private static final String ON_A_FULL_DISK = """
            set -e
            mount -t tmpfs -o size=256m,mode=700 full "$PWD"
            cp -a . "$PWD"
            cd "$PWD"
            cat /dev/zero >filler 2>/dev/null || true
            exec "$@"
            """;

    @Test
    void aNodeStartsOnAFullDiskGoesOnWithItsCallsAndCatchesUpWhenThereIsSpace() throws Exception {
        try (OwnServer server = OwnServer.named("full-disk");
                Lab lab = Lab.open(LabSetup.towards(server.site().sip()))) {
            Site site = server.site();
            List<String> mount = List.of("unshare", "-rm", "mount", "-t", "tmpfs", "probe", ".");
            assumeTrue(
                    new Command(mount, site.dataDir(), Map.of(), "").result().status() == 0,
                    "this user may not make a mount namespace");
            server.start();
            LabCall stored = lab.place(Caller.numbered(1));
            stored.expectQuiet(Duration.ofMillis(100));
            server.kill();
            // Or else deleting them at the start would free space.
            FileTrees.delete(site.dataDir().resolve("wildfly"));

            Command run = server.startBehind(List.of("unshare", "-rm", "sh", "-c", ON_A_FULL_DISK, "sh"));
            Path disk = Path.of("/proc/" + run.process().pid() + "/root" + site.dataDir());
            stored.transfer();
            stored.psapHangsUp();
            LabCall later = lab.place(Caller.numbered(2));
            await().atMost(TIMEOUT).untilAsserted(() -> {
                // A part that fails may delete a file, and the page that this frees takes a state or two.
                fill(disk);
                takeAStep(later);
                assertThat(site.get("/health/ready").body())
                        .contains("Database unreachable", "Disk low", "Calls not stored");
            });
            later.hangUp();

            // Only a login gets the nodes.
            assertThat(site.eatf("status", "--format=json").success()).contains("live_calls");
            assertThat(disk.resolve("server.pid")).doesNotExist();
            assertThat(site.eatf("run").err()).contains("a server already runs");

            Files.delete(disk.resolve("filler"));
            await().atMost(TIMEOUT)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(calls(site)).containsExactly("completed 1", "completed 0"));
            await().atMost(TIMEOUT)
                    .untilAsserted(() ->
                            assertThat(site.get("/health/ready").body()).doesNotContain("alarm 4002", "alarm 1004"));
            await().atMost(TIMEOUT).until(() -> Files.exists(disk.resolve("server.pid")));
            assertThat(server.stop().status()).isZero();
        }
    }

    private static void fill(Path disk) {
        assertThatIOException()
                .isThrownBy(() -> Files.write(disk.resolve("filler"), new byte[64 << 20], StandardOpenOption.APPEND));
    }

    private static void takeAStep(LabCall call) {
        SipMessage info = call.ue().send(call.ue().request("INFO"));
        call.psap().accept(call.psap().expect("INFO"));
        call.ue().expect(200, info);
    }

    /** From the database that the server's launcher runs; opening one here would start it on the covered files. */
    private static List<String> calls(Site site) throws Exception {
        try (Database database = Database.attach(site.settings());
                Connection connection = database.connect(Role.AUDITOR)) {
            return Sql.list(
                    connection,
                    "SELECT outcome || ' ' || transfers FROM report.calls ORDER BY started_at",
                    row -> row.getString(1));
        }
    }
}
