package org.eatf.ejb.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.slee.management.ServiceState;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.ejb.audit.AuditStatus;
import org.eatf.ejb.audit.AuditStatus.Disk;
import org.eatf.settings.Settings;
import org.eatf.sip.transaction.UnreachableHop;
import org.eatf.sip.wire.Counter;
import org.eatf.slee.SleeStatus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test sets the node's readings, lets time pass, and looks at the board. */
class DetectorsTest {
    private final AlarmBoard board = new AlarmBoard();
    private final Map<Counter, Long> sip = new EnumMap<>(Counter.class);
    private final List<UnreachableHop> hops = new ArrayList<>();
    private Detectors detectors;
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private String databaseProblem;
    private String retentionProblem;
    private Duration backlogAge = Duration.ZERO;
    private Duration queueDelay = Duration.ZERO;
    private Duration busyFor = Duration.ZERO;
    private Disk disk = Disk.OK;
    private List<String> missingMembers = List.of();
    private String storeProblem;
    private long lost;
    private String diskStall;
    private long damageFindings;

    @BeforeEach
    void startHealthy(@TempDir Path data) {
        Settings settings = Settings.load(Map.of("EATF_DATA_DIR", data.toString()));
        detectors = new Detectors(new CertificateWatch(() -> settings));
        assertThat(after(0)).isEmpty();
    }

    @Test
    void aDatabaseOutageRaisesItsAlarmsOnceAndLeavesTheNodeReady() {
        List<String> changes = new ArrayList<>();
        board.listen((state, raised) ->
                changes.add((raised ? "+" : "-") + state.alarm().number()));
        databaseProblem = "connection refused";
        assertThat(after(1)).containsExactly(Alarm.DATABASE_UNREACHABLE);
        Instant since = now;

        backlogAge = Duration.ofSeconds(61);
        assertThat(after(60)).containsExactly(Alarm.DATABASE_UNREACHABLE, Alarm.AUDIT_BACKLOG);
        assertThat(board.active().get(0).since()).isEqualTo(since);
        assertThat(readings().ready()).isTrue();

        databaseProblem = null;
        backlogAge = Duration.ofSeconds(59);
        assertThat(after(1)).isEmpty();
        assertThat(changes).containsExactly("+1001", "+1002", "-1001", "-1002");
    }

    @Test
    void aStalledDiskIsNamedWhileItLastsAndLeavesTheNodeReady() {
        diskStall = "the disk of /data";
        assertThat(after(1)).containsExactly(Alarm.DISK_STALLED);
        assertThat(board.active().get(0).detail()).isEqualTo(diskStall);
        assertThat(readings().ready()).isTrue();

        diskStall = null;
        assertThat(after(1)).isEmpty();
    }

    @Test
    void aDamagedFileRaisesItsAlarmForFiveMinutes() {
        damageFindings = 1;
        assertThat(after(1)).containsExactly(Alarm.FILE_DAMAGED);
        assertThat(after(299)).containsExactly(Alarm.FILE_DAMAGED);
        assertThat(after(1)).isEmpty();
    }

    @Test
    void aMissingMemberAndCallsThatAreNotStoredRaiseTheirAlarmsAndLeaveTheNodeReady() {
        missingMembers = List.of("192.0.2.2:7800");
        storeProblem = "No space left on device";
        assertThat(after(1)).containsExactlyInAnyOrder(Alarm.CLUSTER_MEMBER_MISSING, Alarm.CALLS_NOT_STORED);
        assertThat(readings().ready()).isTrue();
        missingMembers = List.of();
        storeProblem = null;
        assertThat(after(1)).isEmpty();
    }

    @Test
    void aDiskRunsLowAndThenLosesRecords() {
        disk = Disk.LOW;
        assertThat(after(1)).containsExactly(Alarm.DISK_LOW);
        disk = Disk.FULL;
        assertThat(after(1)).containsExactly(Alarm.DISK_LOW, Alarm.AUDIT_RECORDS_LOST);
        disk = Disk.OK;
        lost = 5;
        assertThat(after(1)).containsExactly(Alarm.AUDIT_RECORDS_LOST);
        assertThat(after(299)).containsExactly(Alarm.AUDIT_RECORDS_LOST);
        assertThat(after(1)).isEmpty();
    }

    @Test
    void aFailedPurgeIsAnAlarm() {
        retentionProblem = "permission denied";
        assertThat(after(1)).containsExactly(Alarm.RETENTION_FAILING);
    }

    @Test
    void unreachableHopsAreNamedWithoutNumbers() {
        for (String hop : List.of("a:5060", "15555550100.ue.example:5060", "c:5060", "d:5060")) {
            hops.add(new UnreachableHop(hop, now, 1, "timeout"));
        }
        assertThat(after(1)).containsExactly(Alarm.NEXT_HOP_UNREACHABLE);
        assertThat(board.active().get(0).detail())
                .isEqualTo("a:5060 (timeout), (digits).ue.example:5060 (timeout), c:5060 (timeout) and 1 more");
        hops.clear();
        assertThat(after(1)).isEmpty();
    }

    @Test
    void aTransferFromOffTheListIsAnAlarm() {
        sip.put(Counter.FORBIDDEN_TRANSFERS, 1L);
        assertThat(after(1)).containsExactly(Alarm.TRANSFERS_FAILING);
        assertThat(board.active().get(0).detail()).contains("eatf.sip.transfer-peers");
        assertThat(after(301)).isEmpty();
    }

    @Test
    void overloadShowsInRefusalsOrInDelay() {
        sip.put(Counter.REFUSED_FOR_OVERLOAD, 1L);
        assertThat(after(1)).containsExactly(Alarm.OVERLOAD);
        assertThat(after(30)).isEmpty();
        queueDelay = Duration.ofMillis(1001);
        assertThat(after(1)).containsExactly(Alarm.OVERLOAD);
    }

    @Test
    void anIncidentHoldsItsAlarmForFiveMinutes() {
        detectors.report(now, Alarm.NO_NEXT_HOP, "a call");
        sip.put(Counter.FAULTS, 1L);
        assertThat(after(0)).containsExactly(Alarm.NO_NEXT_HOP, Alarm.INTERNAL_FAULT);
        assertThat(after(300)).isEmpty();
    }

    @Test
    void aStalledNodeIsNotReady() {
        busyFor = Duration.ofSeconds(11);
        assertThat(after(1)).containsExactly(Alarm.EVENTS_STALLED);
        assertThat(readings().ready()).isFalse();
        assertThat(readings().state()).isEqualTo("stalled");
    }

    @Test
    void transfersFailFromThreeFailuresAndOneInTen() {
        transfers(2, UUID.randomUUID(), TransferResult.FAILED, 500);
        assertThat(after(1)).isEmpty();
        transfers(1, UUID.randomUUID(), TransferResult.REFUSED, 480);
        transfers(27, UUID.randomUUID(), TransferResult.COMPLETED, 200);
        assertThat(after(1)).containsExactly(Alarm.TRANSFERS_FAILING);
        transfers(1, UUID.randomUUID(), TransferResult.COMPLETED, 200);
        assertThat(after(1)).isEmpty();
        transfers(9, UUID.randomUUID(), TransferResult.FAILED, 500);
        assertThat(after(1)).containsExactly(Alarm.TRANSFERS_FAILING);
        assertThat(after(300)).isEmpty();
    }

    @Test
    void routineRefusalsRaiseNothing() {
        transfers(9, null, TransferResult.REFUSED, 480);
        transfers(9, UUID.randomUUID(), TransferResult.CANCELLED, 487);
        transfers(9, UUID.randomUUID(), TransferResult.REFUSED, 488);
        assertThat(after(1)).isEmpty();
    }

    private void transfers(int count, UUID callId, TransferResult result, int status) {
        for (int i = 0; i < count; i++) {
            detectors.report(
                    now,
                    new Fact.TransferEnded(
                            UUID.randomUUID(), callId, now, now, status, result, "", Phase.ANSWERED, false));
        }
    }

    private List<Alarm> after(int seconds) {
        now = now.plusSeconds(seconds);
        board.update(now, detectors.conditions(now, readings()));
        return board.active().stream().map(AlarmBoard.Raised::alarm).toList();
    }

    private Readings readings() {
        return new Readings(
                new AuditStatus(
                        7,
                        backlogAge,
                        databaseProblem == null,
                        databaseProblem,
                        disk,
                        0,
                        0,
                        lost,
                        0,
                        0,
                        null,
                        retentionProblem,
                        diskStall,
                        damageFindings,
                        "a flipped bit"),
                new SleeStatus(ServiceState.ACTIVE, 0, 0, 0, 0, 0, Duration.ZERO, busyFor),
                sip,
                queueDelay,
                hops,
                missingMembers,
                storeProblem,
                0,
                false);
    }
}
