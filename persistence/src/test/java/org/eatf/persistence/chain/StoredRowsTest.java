package org.eatf.persistence.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.persistence.Calls;
import org.eatf.persistence.entry.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredRowsTest {

    private static final int MIB = 1 << 20;

    @TempDir
    Path folder;

    /** What the disk would have free without the copies. */
    private long room = 1L << 40;

    private Position end = Position.START;

    @Test
    void theOldestGiveWayBeforeTheDiskIsLowAndAllBeforeItIsFull() throws IOException {
        StoredRows copies = open(Duration.ofHours(1));
        for (int i = 0; i < 5; i++) {
            add(copies, 9 * MIB);
        }
        assertThat(firstSeq(copies)).isEqualTo(1);

        room = 16 * 30 * MIB;
        copies.freeSpace(0);
        assertThat(firstSeq(copies)).isEqualTo(3);

        room = used();
        add(copies, 9 * MIB);
        assertThat(used()).isZero();

        room = StoredRows.RESERVE_BYTES + 200L * MIB;
        add(copies, 9 * MIB);
        assertThat(firstSeq(copies)).isEqualTo(7);
    }

    @Test
    void aPeriodOfZeroKeepsNothing() throws IOException {
        add(open(Duration.ZERO), 10);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void eachCommandAddsToTheSameFileAlsoBehindATornEnd() throws IOException {
        add(open(null), 10);
        Files.write(folder.resolve("0000000000000000001.rows"), new byte[50], StandardOpenOption.APPEND);
        add(open(null), 10);

        assertThat(open(null).read("c", 0, 2).rows())
                .map(Row::position)
                .hasSize(2)
                .endsWith(end);
    }

    private StoredRows open(Duration keep) throws IOException {
        return new StoredRows(folder, keep, () -> room - used());
    }

    private void add(StoredRows copies, int bytes) {
        Message message = new Message(Calls.MARCH, null, null, "in", "TCP", "", "", "", new byte[bytes]);
        Position next = Link.of(end.seq() + 1, "one", message).after("c", end);
        copies.add(end, List.of(new Row("c", next.seq(), Months.of(Calls.MARCH), "one", message, next.hash())));
        end = next;
    }

    private long firstSeq(StoredRows copies) throws IOException {
        return copies.read("c", 0, end.seq()).rows().get(0).seq();
    }

    private long used() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
