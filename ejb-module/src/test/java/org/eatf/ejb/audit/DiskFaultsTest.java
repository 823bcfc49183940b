package org.eatf.ejb.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.ejb.DefaultCallSettings;
import org.eatf.ejb.cluster.Keeping;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.persistence.calls.CallStore;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.sbb.EatfService;
import org.eatf.sbb.internal.SteadyClock;
import org.eatf.sip.SipAdaptor;
import org.eatf.sip.SipConfig;
import org.eatf.sip.wire.WireMessage;
import org.eatf.sip.wire.WireTap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Calls over real sockets, through a node whose disk the test stalls or fills. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DiskFaultsTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final DataDisk.Limits NODE = DataDisk.Limits.NODE;

    @TempDir
    Path dataDir;

    @TempDir
    Path copies;

    private final FaultyDisk files = new FaultyDisk();
    private final List<Row> stored = new CopyOnWriteArrayList<>();
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private volatile Consumer<WireMessage> onLeaving = message -> {};
    private Recording recording;
    private Keeping keeping;
    private EatfService service;
    private Lab lab;

    @AfterEach
    void end() {
        files.mend();
        stop();
    }

    @Test
    void onAHealthyDiskAMessageLeavesOnlyWhenItsRecordAndItsCallsStateAreInTheFiles() throws Exception {
        List<String> found = new CopyOnWriteArrayList<>();
        onLeaving = message -> {
            String what = message.text().startsWith("SIP") ? message.text().substring(8, 11) : "request";
            found.add(what + " " + journal().contains(message.text()) + " " + storedCalls());
        };
        start(new DataDisk.Limits(Duration.ofHours(1), NODE.longestStop(), NODE.queueBytes()));

        lab.place(Caller.numbered(1));

        assertThat(found)
                .contains("request true [pre-alerting]", "180 true [alerting]", "200 true [on source leg]")
                .noneMatch(line -> line.contains("false"));
    }

    @Test
    void callsGoOnThroughAStallAndAllIsWrittenAfterwards() throws Exception {
        start(NODE);
        LabCall before = lab.place(Caller.numbered(1));
        awaitStored("on source leg");

        files.stall();
        before.transfer();
        lab.place(Caller.numbered(2)).hangUp();
        lab.place(Caller.numbered(3));
        recording.recorder().operatorAction("carol", OperatorAction.DRAINED, null, "in the stall");
        await().atMost(TIMEOUT).until(() -> recording.status().diskStall() != null);
        assertThat(recording.status().diskStall()).contains(dataDir.toString());
        assertThat(storedCalls()).containsExactly("on source leg");

        files.mend();
        await().atMost(TIMEOUT).until(() -> recording.status().diskStall() == null);
        awaitStored("on target leg", "on source leg");
        stop();
        assertThat(recordedMessages()).isEqualTo(seen);
        assertThat(events("operator_drained")).containsExactly("in the stall");
        assertThat(events(Event.GAP)).isEmpty();
    }

    @Test
    void whatDoesNotFitIntoMemoryIsCountedInGapsAndLeavesNoOlderState() throws Exception {
        start(new DataDisk.Limits(NODE.longestWait(), NODE.longestStop(), 40_000));
        LabCall early = lab.place(Caller.numbered(0));
        LabCall ending = lab.place(Caller.numbered(1));
        awaitStored("on source leg", "on source leg");

        files.stall();
        for (int device = 2; device < 60; device++) {
            lab.place(Caller.numbered(device));
        }
        early.transfer();
        ending.hangUp();
        assertThat(keeping.storeProblem()).contains("memory");
        files.mend();
        await().atMost(TIMEOUT).until(() -> keeping.storeProblem() == null);
        assertThat(afterKill())
                .filteredOn(call -> call.state().equals("on source leg"))
                .extracting(CallSummary::imei)
                .isNotEmpty()
                .doesNotContain(early.caller().imei(), ending.caller().imei());
        stop();

        long stated = events(Event.GAP).stream()
                .filter(gap -> gap.endsWith(" records were lost: the journal could not be written"))
                .mapToLong(gap -> Long.parseLong(gap.substring(0, gap.indexOf(' '))))
                .sum();
        assertThat(stated)
                .isEqualTo(recording.status().lostRecords())
                .isGreaterThanOrEqualTo(seen.size() - recordedMessages().size())
                .isPositive();
        assertThat(events(Event.GAP)).anyMatch(gap -> gap.matches("\\d+ states of calls were not stored.*"));
    }

    @Test
    void aStopGivesUpOnADiskThatStaysStalled() throws Exception {
        start(new DataDisk.Limits(NODE.longestWait(), Duration.ofMillis(100), NODE.queueBytes()));
        files.stall();
        lab.place(Caller.numbered(1));

        stop();

        assertThat(recordedMessages()).isEmpty();
        files.mend();
        await().atMost(TIMEOUT)
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("eatf-disk-stop")));
        assertThat(recordedMessages())
                .as("a disk that returns before the process ends")
                .isEqualTo(seen);
    }

    @Test
    void aNodeStartsOnAFullDiskAndWritesWhatWaitedWhenThereIsSpace() throws Exception {
        files.fill();
        start(NODE);
        lab.place(Caller.numbered(1)).transfer();
        lab.place(Caller.numbered(2)).hangUp();
        assertThat(keeping.storeProblem()).isEqualTo("No space left on device");
        assertThat(recording.status().disk()).isEqualTo(AuditStatus.Disk.FULL);

        files.mend();
        await().atMost(TIMEOUT)
                .until(() ->
                        keeping.storeProblem() == null && recording.status().disk() != AuditStatus.Disk.FULL);
        awaitStored("on target leg");
        stop();
        assertThat(recordedMessages()).isEqualTo(seen);
    }

    @Test
    void aFlippedBitInTheCallStoreReachesTheStatusAndTheTrail() throws Exception {
        start(NODE);
        lab.place(Caller.numbered(1));
        awaitStored("on source leg");
        Path log = dataDir.resolve("calls/000000000001.log");
        byte[] damaged = Files.readAllBytes(log);
        stop();
        damaged[20] ^= 1;
        Files.write(log, damaged);

        start(NODE);

        assertThat(service.calls().count()).isOne();
        assertThat(recording.status().damageFindings()).isOne();
        stop();
        assertThat(events("file_damaged")).singleElement().asString().contains(log.toString(), "corrected");
    }

    private void start(DataDisk.Limits limits) throws Exception {
        DataDisk disk = DataDisk.of(dataDir, files, limits);
        recording = new Recording(
                new AuditFolder(dataDir),
                disk,
                "one",
                new Rows(),
                () -> {},
                Clock.systemUTC(),
                SteadyClock.system(),
                Duration.ofHours(1));
        keeping = Keeping.of(dataDir, null, recording.recorder(), disk);
        SipAdaptor sip = new SipAdaptor(
                SipConfig.listeningOn(List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))), new Tap());
        service = EatfService.start(sip, DefaultCallSettings.of(sip), recording.recorder()::fact, alarm -> {}, keeping);
        lab = Lab.open(LabSetup.towards(sip.listenAddresses().get(0)));
    }

    private void stop() {
        if (lab != null) {
            lab.close();
            service.close();
            keeping.close();
            recording.stop();
            lab = null;
        }
    }

    private List<String> events(String kind) {
        return stored.stream()
                .flatMap(row ->
                        row.entry() instanceof Event event && event.kind().equals(kind)
                                ? Stream.of(event.detail())
                                : Stream.empty())
                .toList();
    }

    private List<String> recordedMessages() {
        return stored.stream()
                .flatMap(row -> row.entry() instanceof Message message
                        ? Stream.of(new String(message.raw(), ISO_8859_1))
                        : Stream.empty())
                .toList();
    }

    private String journal() {
        try {
            return Files.readString(dataDir.resolve("audit/journal/0000000000000000001.journal"), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> storedCalls() {
        return afterKill().stream()
                .filter(call -> !call.state().equals("ending"))
                .map(CallSummary::state)
                .toList();
    }

    private void awaitStored(String... states) {
        await().atMost(TIMEOUT).untilAsserted(() -> assertThat(storedCalls()).containsExactlyInAnyOrder(states));
    }

    /** What the next process would find if this one died now. */
    private List<CallSummary> afterKill() {
        List<CallSummary> calls = new ArrayList<>();
        try (Stream<Path> all = Files.list(dataDir.resolve("calls"))) {
            Path copy = Files.createTempDirectory(copies, "calls");
            for (Path file : all.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
            CallStore.open(copy, (callId, state) -> calls.add(CallControl.summary(CallFormat.read(state))))
                    .close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return calls;
    }

    /** The adaptor sends a message as soon as this returns. */
    private final class Tap implements WireTap {
        @Override
        public void saw(WireMessage message) {
            recording.recorder().saw(message);
            seen.add(message.text());
            if (!message.inbound()) {
                onLeaving.accept(message);
            }
        }
    }

    private final class Rows implements TrailStore {
        @Override
        public Position end(String chain) {
            return stored.isEmpty()
                    ? Position.START
                    : stored.get(stored.size() - 1).position();
        }

        @Override
        public void append(List<Row> rows) {
            stored.addAll(rows);
        }
    }
}
