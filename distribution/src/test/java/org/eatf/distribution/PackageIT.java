package org.eatf.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.eatf.distribution.Unpacked.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageIT {
    private static final String IMEI = "35209900176148";
    private static final String STORE_PASSWORD = "a-key-store's#\"pass\\word";

    private static Unpacked unpacked;

    private final ServerPorts ports = ServerPorts.free();
    private Path elsewhere;

    @BeforeAll
    static void unpack(@TempDir Path directory) throws Exception {
        unpacked = new Unpacked(directory);
    }

    @Test
    void carriesACallForAnOrdinaryUserAndKeepsAllThatItWritesPrivate() throws Exception {
        elsewhere = unpacked.usersDirectory("elsewhere");
        Path data = dataDirectoryWithTheShippedSettings();
        unpacked.environment.put("HOME", elsewhere.toString());
        unpacked.environment.put("EATF_DATA_DIR", data.toString());
        List<String> shown = new ArrayList<>();

        Run run = eatf("run");
        try {
            await().atMost(Duration.ofMinutes(6))
                    .until(() -> run.output().contains("EATF ready")
                            || !run.process().isAlive());
            assertThat(run.output()).contains("EATF ready").doesNotContain("ERROR", "warm-up", "WARNING: ");
            assertThat(ports.metrics()).containsPattern("(?m)^eatf_calls_anchored_total(\\{.*})? 0");
            ports.transferACall(IMEI);
            run.process()
                    .descendants()
                    .forEach(child -> shown.add(child.info().commandLine().orElse("")));
            shown.add(eatf("config").success());
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> eatf("report", "transfers").success().contains(IMEI));
            assertThat(eatf("report", "calls", "--format", "csv").success().lines())
                    .as("a heading and the one call, with none of the warm-up's")
                    .hasSize(2);
        } finally {
            run.process().destroy();
            run.process().waitFor();
        }

        shown.add(run.success());
        shown.add(Files.readString(data.resolve("log/server.log")));
        shown.add(Files.readString(data.resolve("postgres/postgres.log")));
        assertThat(String.join("\n", shown))
                .contains("jboss-modules.jar")
                .containsPattern("rehearsed [1-9]\\d* calls")
                .doesNotContain("a-key-store")
                .doesNotContain(databasePasswords(data));
        assertThat(unpacked.admin("find", data.toString(), "!", "-type", "l", "-perm", "/077"))
                .isEmpty();
        assertThat(elsewhere).isEmptyDirectory();
    }

    @Test
    void theBillOfMaterialsIsValidAndTheNoticesNameEachOfItsParts() throws Exception {
        byte[] bom = Files.readAllBytes(unpacked.home.resolve("bom.cdx.json"));
        List<Component> components = new JsonParser().parse(bom).getComponents();
        String notices = Files.readString(unpacked.home.resolve("THIRD-PARTY-NOTICES.md"));

        assertThat(new JsonParser().validate(bom, BillOfMaterials.FORMAT)).isEmpty();
        assertThat(components)
                .allMatch(component -> component.getLicenses() != null)
                .extracting(Component::getName)
                .contains("picocli", "jain-sip-ri", "hawtio-system", "jgroups", "icu")
                .doesNotContain("cyclonedx-core-java", "call-control")
                .allMatch(name -> notices.contains(name + "` |"));
        assertThat(notices.substring(0, notices.indexOf("## Other parts")))
                .contains("sip11-ratype", "hibernate-core", "openjdk-orb")
                .doesNotContain("picocli");
    }

    @Test
    void systemdAcceptsTheUnitAndFindsItHardened(@TempDir Path directory) throws Exception {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/systemd-analyze")) || "required".equals(System.getenv("CI_TOOLS")),
                "systemd-analyze is not installed");
        Path link = Files.createSymbolicLink(directory.resolve("eatf"), unpacked.home);
        String unit = Files.writeString(
                        directory.resolve("eatf.service"),
                        Files.readString(unpacked.home.resolve("etc/eatf.service"))
                                .replace("/opt/eatf", link.toString()))
                .toString();

        assertThat(unpacked.admin("systemd-analyze", "verify", unit)).doesNotContain("eatf");
        assertThat(unpacked.admin("systemd-analyze", "security", "--offline=true", "--threshold=20", unit))
                .contains("Overall exposure level");
    }

    private Path dataDirectoryWithTheShippedSettings() throws Exception {
        Path data = unpacked.usersDirectory("my data");
        String settings = Files.readString(unpacked.home.resolve("etc/eatf.properties"))
                + """
                eatf.sip.listen = 127.0.0.1:%d
                eatf.port-offset = %d
                eatf.java-options = -XX:TieredStopAtLevel=1 -Dexample.keyStorePassword=%s
                """.formatted(ports.sip(), ports.offset(), STORE_PASSWORD);
        Files.writeString(data.resolve("eatf.properties"), settings);
        unpacked.giveToUser(data);
        return data;
    }

    private static List<String> databasePasswords(Path data) throws IOException {
        List<String> passwords = Files.readAllLines(data.resolve("postgres/access.properties")).stream()
                .filter(line -> line.startsWith("eatf_"))
                .map(line -> line.substring(line.indexOf('=') + 1))
                .toList();
        assertThat(passwords).hasSize(3);
        return passwords;
    }

    private Run eatf(String... arguments) throws IOException {
        return unpacked.asUser(elsewhere, unpacked.home.resolve("bin/eatf"), arguments);
    }
}
