package org.eatf.persistence.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.eatf.persistence.internal.DataDisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallStoreTest {

    private static final UUID FIRST = new UUID(0, 1);
    private static final UUID SECOND = new UUID(0, 2);

    @TempDir
    Path folder;

    @Test
    void theLatestStateOfEachLiveCallIsThereAfterAnyNumberOfRestarts() throws IOException {
        try (CallStore store = CallStore.open(folder, (callId, state) -> {})) {
            store.put(FIRST, bytes("ringing"));
            store.put(SECOND, bytes("answered"));
            store.put(FIRST, bytes("answered"));
            store.remove(SECOND);
        }
        for (int restart = 0; restart < 3; restart++) {
            assertThat(reopen()).isEqualTo(Map.of(FIRST, "answered"));
        }
    }

    @Test
    void theRecordsThatWaitAreWrittenBeforeAState() throws IOException {
        DataDisk disk = DataDisk.direct(1000);
        List<Long> sizes = new ArrayList<>();
        try (CallStore store = CallStore.open(folder, (callId, state) -> {}, disk)) {
            File log = files().get(0).toFile();
            long empty = log.length();
            disk.serveRecords(() -> sizes.add(log.length()));

            store.put(FIRST, bytes("answered"));

            assertThat(sizes).containsExactly(empty);
            assertThat(log.length()).isGreaterThan(empty);
        }
    }

    @Test
    void compactionKeepsTheFolderAsSmallAsTheLiveCalls() throws IOException {
        try (CallStore store = CallStore.open(folder, (callId, state) -> {}, DataDisk.direct(1000), 1000)) {
            for (int change = 0; change < 1000; change++) {
                store.put(FIRST, bytes("state " + change));
            }
            await().ignoreExceptions()
                    .until(() -> files().stream()
                                    .mapToLong(file -> file.toFile().length())
                                    .sum()
                            < 1100);
            store.put(SECOND, bytes("after"));
        }
        assertThat(reopen()).isEqualTo(Map.of(FIRST, "state 999", SECOND, "after"));
    }

    @Test
    void changesWaitWhileTheDiskTakesNoneAndAreWrittenAfterwards() throws IOException {
        try (CallStore store = CallStore.open(folder, (callId, state) -> {}, DataDisk.direct(1000), 10)) {
            Path obstacle = Files.createDirectory(folder.resolve("000000000002.log"));
            store.put(FIRST, bytes("before"));
            await().until(() -> store.problem() != null);
            store.remove(FIRST);
            store.put(SECOND, bytes("meanwhile"));
            Files.delete(obstacle);
            await().until(() -> store.problem() == null);
        }
        assertThat(reopen()).isEqualTo(Map.of(SECOND, "meanwhile"));
    }

    @Test
    void version1IsReadAndALaterOneIsRefusedByName() throws IOException {
        byte[] version1 = HexFormat.of()
                .parseHex("4541544643414c31" + "00000002" + "0000000000000000" + "0000000000000001" + "6f6b"
                        + "7f011cc6");
        Files.write(folder.resolve("000000000007.log"), version1);
        assertThat(reopen()).isEqualTo(Map.of(FIRST, "ok"));
        Files.writeString(folder.resolve("000000000099.log"), "EATFCAL2");
        assertThatThrownBy(this::reopen).hasMessageContaining("000000000099.log was written by a later release");
    }

    private Map<UUID, String> reopen() throws IOException {
        Map<UUID, String> calls = new HashMap<>();
        CallStore.open(folder, (callId, state) -> calls.put(callId, new String(state, StandardCharsets.US_ASCII)))
                .close();
        return calls;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static byte[] bytes(String state) {
        return state.getBytes(StandardCharsets.US_ASCII);
    }
}
