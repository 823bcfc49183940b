package org.eatf.ejb.internal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.ejb.internal.monitoring.Tool.SOON;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.ejb.alarm.AlarmBoard;
import org.eatf.ejb.audit.Recorders;
import org.eatf.settings.Addresses;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Net-SNMP's snmptrapd, which reads the MIB. */
@Timeout(120)
class SnmpTest {
    private static final Path MIB = Path.of("../monitoring/EATF-MIB.txt").toAbsolutePath();
    private static final Instant SINCE = Instant.parse("2026-03-04T05:06:07.890Z");
    private static final String ENGINE = "0x80007ed904656174662d31";

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final AlarmBoard board = new AlarmBoard();
    private InetSocketAddress receiver;
    private Tool trapd;

    @BeforeEach
    void chooseTheReceiver() throws IOException {
        receiver = Inbox.closed();
        environment.put("EATF_DATA_DIR", folder.toString());
        environment.put("EATF_NODE", "eatf-1");
        environment.put("EATF_SNMP_RECEIVERS", Addresses.format(receiver));
        Files.copy(MIB, Files.createDirectory(folder.resolve("mibs")).resolve("EATF-MIB.txt"));
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @Test
    void smilintHasNothingToSayAtItsStrictestLevel() throws Exception {
        try (Tool smilint = new Tool(
                folder, Map.of("SMIPATH", standardMibs()), "smilint", "-c", "/dev/null", "-l", "9", MIB.toString())) {
            assertThat(smilint.outputOfSuccess()).isEmpty();
        }
    }

    @Test
    void anAlarmIsRaisedListedAndClearedByV2cThoughAnotherReceiverIsDead() throws IOException {
        listen("authCommunity log the-community");
        environment.put("EATF_SNMP_COMMUNITY", "the-community");
        environment.put("EATF_SNMP_HEARTBEAT", "1s");
        environment.put("EATF_SNMP_RECEIVERS", Addresses.format(Inbox.closed()) + "," + Addresses.format(receiver));
        start();
        expect("eatfHeartbeat", "eatfSequence.0 = Counter32: 1|", "eatfActiveCount.0 = Gauge32: 0|");

        board.update(
                SINCE,
                Map.of(Alarm.DISK_LOW, "for +491710000199", Alarm.AUDIT_RECORDS_LOST, "x" + "\u00e9".repeat(200)));

        expect(
                "eatfAlarmRaised",
                "eatfNode.0 = STRING: eatf-1|",
                "eatfAlarmNumber.0 = Gauge32: 1003|",
                "eatfAlarmSeverity.0 = INTEGER: major(4)|",
                "eatfAlarmTitle.0 = STRING: Disk low|",
                "eatfAlarmSince.0 = STRING: 2026-3-4,5:6:7.8,+0:0|",
                "eatfAlarmDetail.0 = STRING: for +(digits)|",
                "eatfAlarmAction.0 = STRING: " + Alarm.DISK_LOW.action());
        expect("eatfAlarmRaised", "critical(3)", "eatfAlarmDetail.0 = STRING: x" + "\u00c3\u00a9".repeat(127) + "|");
        expect("eatfHeartbeat", "eatfActiveAlarms.0 = STRING: 1003,1004|", "Interval.0 = Gauge32: 1 seconds");
        board.update(SINCE, Map.of(Alarm.AUDIT_RECORDS_LOST, ""));
        expect("eatfAlarmCleared", "eatfAlarmNumber.0 = Gauge32: 1003|");
        assertThat(trapd.output()).doesNotContain("Wrong Type", "Cannot find module", "Unlinked OID");
    }

    @ParameterizedTest
    @CsvSource({"sha-256, aes", "sha, aes-256", "sha-224, aes-192", "sha-384, aes", "sha-512, aes-256"})
    void aReceiverThatDemandsEncryptionReadsV3(String auth, String privacy) throws IOException {
        listen("createUser -e %s eatf %s auth-secret %s priv-secret\nauthUser log eatf priv"
                .formatted(ENGINE, auth, privacy));
        useV3();
        environment.putAll(Map.of(
                "EATF_SNMP_AUTH_PROTOCOL",
                auth,
                "EATF_SNMP_PRIV_PROTOCOL",
                privacy,
                "EATF_SNMP_PRIV_PASSWORD",
                "priv-secret"));
        start();

        board.update(SINCE, Map.of(Alarm.RETENTION_FAILING, "no login"));

        expect("eatfAlarmRaised", "minor(5)", "no login");
    }

    @Test
    void v3IsStillAcceptedAfterARestartAndSnmp4jStartsNoThread() throws IOException {
        listen("createUser -e " + ENGINE + " eatf SHA-256 auth-secret\nauthUser log eatf auth");
        useV3();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Monitoring first = start();
        expect("eatfHeartbeat", "eatf-1");
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .extracting(Thread::getName)
                .noneMatch(name -> name.matches("(?i).*(transport|timer).*"));
        first.close();

        start();
        board.update(SINCE, Map.of(Alarm.DISK_LOW, "after the restart"));

        expect("eatfAlarmRaised", "after the restart");
    }

    @Test
    void eachStartSendsHigherBoots() throws IOException {
        useV3();
        int[] boots = new int[2];
        for (int start = 0; start < boots.length; start++) {
            try (Inbox inbox = new Inbox()) {
                environment.put("EATF_SNMP_RECEIVERS", Addresses.format(inbox.address()));
                Monitoring monitoring = start();
                boots[start] = bootsIn(inbox.next());
                monitoring.close();
            }
        }

        assertThat(boots[1]).isGreaterThan(boots[0]);
    }

    @Test
    void aNodeThatHasNotCheckedItsAlarmsSendsNoHeartbeat() throws IOException {
        try (Inbox inbox = new Inbox()) {
            environment.put("EATF_SNMP_RECEIVERS", Addresses.format(inbox.address()));
            environment.put("EATF_SNMP_COMMUNITY", "of-the-failed-start");
            try (Monitoring failed = new Monitoring(Settings.load(environment), new SimpleMeterRegistry())) {
                failed.follow(Recorders.writingTo(note -> {}), new AlarmBoard());
            }
            environment.put("EATF_SNMP_COMMUNITY", "of-the-good-start");
            start();

            assertThat(inbox.nextText()).contains("of-the-good-start");
        }
    }

    @Test
    void withAnotherEnterpriseNumberTheMibFollowsByOneChange() throws IOException {
        Files.writeString(
                folder.resolve("mibs/EATF-MIB.txt"),
                Files.readString(MIB).replace("enterprises 32473", "enterprises 99"));
        listen("authCommunity log c");
        environment.putAll(Map.of("EATF_SNMP_COMMUNITY", "c", "EATF_SNMP_ENTERPRISE", "99"));
        start();

        expect("eatfHeartbeat", "eatfNode.0 = STRING: eatf-1|");
    }

    @Test
    void theBootsRiseWhateverBecomesOfTheClockOrTheFile() throws IOException {
        Path file = folder.resolve("snmp-boots.properties");
        int first = bootsAt(SINCE);
        assertThat(bootsAt(SINCE)).isEqualTo(first + 1);
        assertThat(bootsAt(Instant.EPOCH)).isEqualTo(first + 2);
        assertThat(bootsAt(Instant.parse("2100-01-01T00:00:00Z"))).isEqualTo(first + 3);

        Files.delete(file);
        assertThat(bootsAt(SINCE.plusSeconds(60))).isEqualTo(first + 60);

        Files.writeString(file, "format=2\n");
        assertThat(bootsAt(SINCE.plusSeconds(90))).isEqualTo(first + 90);
        assertThat(file).hasContent("format=2");
    }

    /** In the security parameters, the boots are the integer that follows the engine id (RFC 3414 2.4). */
    private static int bootsIn(byte[] trap) {
        String hex = HexFormat.of().formatHex(trap);
        String rest = hex.substring(hex.indexOf(ENGINE.substring(2) + "02") + ENGINE.length());
        return Integer.parseInt(rest.substring(2, 2 + 2 * Integer.parseInt(rest.substring(0, 2), 16)), 16);
    }

    private int bootsAt(Instant now) {
        return new EngineBoots(folder, InstantSource.fixed(now)).get();
    }

    private void useV3() {
        environment.putAll(Map.of("EATF_SNMP_USER", "eatf", "EATF_SNMP_AUTH_PASSWORD", "auth-secret"));
    }

    private Monitoring start() throws IOException {
        Monitoring monitoring = new Monitoring(Settings.load(environment), new SimpleMeterRegistry());
        opened.add(0, monitoring);
        monitoring.follow(Recorders.writingTo(note -> {}), board);
        board.update(SINCE, Map.of());
        return monitoring;
    }

    private static String standardMibs() {
        return Tool.find("SMIPATH", "SNMPv2-SMI.mib").toString();
    }

    private void listen(String configuration) throws IOException {
        Files.writeString(folder.resolve("trapd.conf"), configuration + "\nformat2 %V|%v|\\n\n");
        trapd = new Tool(
                folder,
                Map.of("SNMP_PERSISTENT_DIR", folder.toString(), "SNMPCONFPATH", folder.toString()),
                "snmptrapd",
                ("-f -n -X -C -c trapd.conf -Lo -m EATF-MIB -M " + standardMibs() + ":mibs udp:"
                                + Addresses.format(receiver))
                        .split(" "));
        opened.add(trapd);
        trapd.awaitUdpPort(receiver.getPort());
    }

    private void expect(String notification, String... fields) {
        SOON.untilAsserted(() -> assertThat(trapd.output().lines())
                .anySatisfy(line -> assertThat(line)
                        .contains("OID: EATF-MIB::" + notification)
                        .contains(fields)));
    }
}
