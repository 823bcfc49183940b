package org.eatf.persistence.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.DamagedFiles;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.internal.FlippedBit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedCallsTest {

    private static final UUID MOVED = UUID.fromString("3fa9c2d1-0b7e-4c55-9d10-6a2f8e4b7c01");
    private static final UUID ENDED = UUID.fromString("81d4e6a0-52c3-4f08-b6e9-0c7d13a5f902");
    private static final UUID LAST = UUID.fromString("c5b07f38-e91a-4d26-8f44-b2905de6a303");
    private static final Map<UUID, String> LIVE = Map.of(MOVED, "transferred", LAST, "answered");

    @TempDir
    Path folder;

    private final DataDisk disk = DataDisk.direct(1 << 20);
    private final List<Event> trail = new ArrayList<>();
    private Path log;
    private byte[] whole;

    @BeforeEach
    void write() throws IOException {
        disk.reportTo(trail::add);
        try (CallStore store = CallStore.open(folder, (callId, state) -> {})) {
            store.put(MOVED, bytes("answered"));
            store.put(ENDED, bytes("answered"));
            store.put(LAST, bytes("ringing"));
            store.put(MOVED, bytes("transferred"));
            store.remove(ENDED);
            store.put(LAST, bytes("answered"));
        }
        log = folder.resolve("000000000001.log");
        whole = Files.readAllBytes(log);
    }

    @Test
    void whicheverBitFlipsEveryCallIsAsItWasAndTheTrailIsTold() throws IOException {
        for (int bit = 0; bit < whole.length * Byte.SIZE; bit++) {
            byte[] damaged = whole.clone();
            FlippedBit.flip(damaged, bit);

            assertThat(read(damaged)).as("bit %d", bit).isEqualTo(LIVE);
            assertThat(trail).extracting(Event::kind).as("bit %d", bit).containsExactly("file_damaged");
        }
    }

    @Test
    void aRuinedByteCostsOneCallAtMostAndIsNeverPassedOverInSilence() throws IOException {
        for (int index = 0; index < whole.length; index++) {
            byte[] damaged = whole.clone();
            damaged[index] ^= (byte) 0xff;

            Map<UUID, String> read = read(damaged);

            assertThat(trail).as("byte %d", index).isNotEmpty();
            assertThat(List.of(MOVED, ENDED, LAST))
                    .as("byte %d", index)
                    .filteredOn(call -> !Objects.equals(read.get(call), LIVE.get(call)))
                    .hasSizeLessThan(2);
        }
    }

    @Test
    void aCallWhoseLatestStateIsRuinedDoesNotGoBackToAnOlderOne() throws IOException {
        String text = new String(whole, ISO_8859_1).replace("transferred", "###########");

        assertThat(read(bytes(text))).isEqualTo(Map.of(LAST, "answered"));
        assertThat(trail).extracting(Event::callId).contains(MOVED);
    }

    @Test
    void anEndTornAtAnyByteOrFilledWithZerosIsNoDamage() throws IOException {
        for (int length = lastFrame(); length < whole.length; length++) {
            assertThat(read(Arrays.copyOf(whole, length))).isEqualTo(Map.of(MOVED, "transferred", LAST, "ringing"));
            assertThat(trail).isEmpty();
        }
        assertThat(read(Arrays.copyOf(whole, whole.length + 4096))).isEqualTo(LIVE);
        assertThat(trail).isEmpty();
    }

    @Test
    void aFrameInsideATornStateIsNotTakenForOne() throws IOException {
        ByteBuffer forged = ByteBuffer.allocate(100);
        Frames.put(forged, ENDED, bytes("forged"));
        ByteBuffer file = ByteBuffer.allocate(1000).put(whole);
        Frames.put(file, new UUID(7, 7), forged.array());

        assertThat(read(Arrays.copyOf(file.array(), file.position() - 10))).isEqualTo(LIVE);
    }

    @Test
    void theLatestDamagedFilesAreKeptAndEachIsReportedOnce() throws IOException {
        int rounds = DamagedFiles.MOST_KEPT + 2;
        Path file = log;
        for (int round = 1; round <= rounds; round++) {
            byte[] damaged = Files.readAllBytes(file);
            damaged[damaged.length - 7] ^= 4;
            Files.write(file, damaged);

            CallStore.open(folder, (callId, state) -> {}, disk).close();

            assertThat(Path.of(file + ".damaged")).hasBinaryContent(damaged);
            assertThat(trail).hasSize(round);
            file = folder.resolve("%012d.base".formatted(round));
        }
        assertThat(folder.toFile().list((parent, name) -> name.endsWith(".damaged")))
                .hasSize(DamagedFiles.MOST_KEPT);
        assertThat(read()).isEqualTo(LIVE);
        assertThat(trail).isEmpty();
    }

    private int lastFrame() {
        return whole.length - Frames.OVERHEAD - "answered".length();
    }

    private Map<UUID, String> read(byte[] content) throws IOException {
        Files.write(log, content);
        return read();
    }

    private Map<UUID, String> read() throws IOException {
        trail.clear();
        Map<UUID, String> calls = new HashMap<>();
        new StateFiles(folder, disk)
                .readLive(Long.MAX_VALUE, (callId, state) -> calls.put(callId, new String(state, ISO_8859_1)));
        return calls;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
