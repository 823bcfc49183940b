package org.eatf.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.eatf.cli.database.Database;
import org.eatf.distribution.Unpacked.Run;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Follows "Your own WildFly" in docs/install.md. */
@EnabledIfSystemProperty(named = "stock.wildfly", matches = ".+", disabledReason = "needs -Pstock-wildfly")
class StockWildFlyIT {
    private static final String IMEI = "35209900176148";

    private final ServerPorts ports = ServerPorts.free();

    @Test
    void theEarAndOneScriptMakeItAnEatf(@TempDir Path directory) throws Exception {
        Unpacked unpacked = new Unpacked(directory);
        Path wildfly = unzipWildFly(unpacked);
        unpacked.asUser(unpacked.home, wildfly.resolve("bin/jboss-cli.sh"), "--echo-command", "--file=own-wildfly.cli")
                .success();

        Settings databaseOnly = Settings.load(
                Map.of("EATF_DATA_DIR", directory.resolve("database").toString()));
        try (Database database = Database.open(databaseOnly)) {
            unpacked.environment.putAll(database.environment());
            unpacked.environment.put(
                    "EATF_DATA_DIR", unpacked.usersDirectory("data").toString());
            unpacked.environment.put("EATF_SIP_LISTEN", "127.0.0.1:" + ports.sip());
            unpacked.environment.put("EATF_PORT_OFFSET", Integer.toString(ports.offset()));
            unpacked.environment.put("LAUNCH_JBOSS_IN_BACKGROUND", "true");
            Run server = unpacked.asUser(
                    wildfly,
                    wildfly.resolve("bin/standalone.sh"),
                    "-Djboss.socket.binding.port-offset=" + ports.offset());
            try {
                await().atMost(Duration.ofMinutes(8))
                        .until(() -> server.output().matches("(?s).*WFLYSRV002[56].*")
                                || !server.process().isAlive());
                assertThat(server.output()).contains("WFLYSRV0025").doesNotContain("ERROR");
                checkServes(unpacked);
            } finally {
                server.process().destroy();
                server.process().waitFor();
            }
        }
    }

    private void checkServes(Unpacked unpacked) throws Exception {
        Path eatf = unpacked.home.resolve("bin/eatf");
        assertThat(unpacked.asUser(unpacked.home, eatf, "status").success()).contains("ready, serving");
        ports.transferACall(IMEI);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> unpacked.asUser(unpacked.home, eatf, "report", "transfers")
                        .success()
                        .contains(IMEI));
        assertThat(ports.metrics()).containsPattern("(?m)^eatf_calls_anchored_total(\\{.*})? 1");
    }

    private static Path unzipWildFly(Unpacked unpacked) throws Exception {
        Path folder = unpacked.usersDirectory("stock");
        unpacked.admin("unzip", "-q", System.getProperty("stock.wildfly"), "-d", folder.toString());
        unpacked.giveToUser(folder);
        unpacked.environment.put("HOME", folder.toString());
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findFirst().orElseThrow();
        }
    }
}
