package org.eatf.persistence.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eatf.persistence.internal.FlippedBit;
import org.eatf.persistence.internal.SegmentFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {

    @TempDir
    Path folder;

    @Test
    void anEndTornAtAnyByteIsCutOffAndTheJournalGoesOn() throws Exception {
        Path segment = write("first", "second");
        byte[] whole = Files.readAllBytes(segment);
        int endOfFirst = SegmentFormat.HEADER + SegmentFormat.FRAME_OVERHEAD + "first".length();

        for (int length = 0; length < whole.length; length++) {
            Path torn = Files.createDirectory(folder.resolve("torn" + length));
            Files.write(torn.resolve(segment.getFileName()), Arrays.copyOf(whole, length));
            try (Journal journal = new Journal(torn, 0, Journal.Disk.REAL)) {
                journal.append("third".getBytes(UTF_8));

                assertThat(read(journal))
                        .isEqualTo(length < endOfFirst ? List.of("1 third") : List.of("1 first", "2 third"));
                assertThat(journal.tornBytes()).isEqualTo(length < endOfFirst ? length : length - endOfFirst);
            }
        }
    }

    @Test
    void damageCostsOnlyItsOwnFrameAndTheSegmentIsKept() throws Exception {
        Path segment = write("first", "second", "third");
        Files.writeString(segment, Files.readString(segment, ISO_8859_1).replace("second", "se##nd"), ISO_8859_1);

        try (Journal journal = new Journal(folder, 0, Journal.Disk.REAL)) {
            assertThat(read(journal)).containsExactly("1 first", "3 third");
            journal.release(3);
        }
        assertThat(segment).doesNotExist();
        assertThat(folder.resolve(segment.getFileName() + ".damaged")).exists();
    }

    @Test
    void whicheverBitFlipsEveryFrameIsReadAndTheDamageIsReported() throws Exception {
        Path segment = write("first", "second");
        byte[] whole = Files.readAllBytes(segment);

        for (int bit = 0; bit < whole.length * Byte.SIZE; bit++) {
            byte[] damaged = whole.clone();
            FlippedBit.flip(damaged, bit);
            Files.write(segment, damaged);
            List<String> reports = new ArrayList<>();
            try (Journal journal = new Journal(folder, 0, Journal.Disk.REAL)) {
                journal.onDamage(reports::add);

                assertThat(read(journal)).as("bit %d", bit).containsExactly("1 first", "2 second");
            }
            assertThat(reports).singleElement().asString().contains("corrected");
            assertThat(Path.of(segment + ".damaged")).hasBinaryContent(damaged);
        }
    }

    @Test
    void framesThatAFailedWriteLeftBehindAreReadOnce() throws Exception {
        AtomicBoolean full = new AtomicBoolean();
        Journal.Disk disk = path -> new RandomAccessFile(path.toFile(), "rw") {
            @Override
            public void write(byte[] bytes) throws IOException {
                write(bytes, 0, bytes.length - (full.get() ? 3 : 0));
                if (full.getAndSet(false)) {
                    throw new IOException("No space left on device");
                }
            }
        };
        List<byte[]> batch = List.of(new byte[] {'b'}, new byte[] {'c'}, new byte[] {'d'});
        List<String> reports = new ArrayList<>();
        try (Journal journal = new Journal(folder, 0, disk)) {
            journal.onDamage(reports::add);
            journal.append(new byte[] {'a'});
            full.set(true);
            assertThatThrownBy(() -> journal.appendAll(batch)).hasMessageContaining("No space");
            journal.appendAll(batch);

            assertThat(read(journal)).containsExactly("1 a", "2 b", "3 c", "4 d");
        }
        assertThat(reports).isEmpty();
    }

    @Test
    void aFrameInsideATornMessageIsNotTakenForOne() throws Exception {
        String smuggled =
                new String(SegmentFormat.frames(new byte[8], 2, List.of("forged".getBytes(UTF_8))), ISO_8859_1);
        Path segment = write("first", smuggled + "rest of the message");
        Files.write(segment, Arrays.copyOf(Files.readAllBytes(segment), (int) Files.size(segment) - 8));

        try (Journal journal = new Journal(folder, 0, Journal.Disk.REAL)) {
            assertThat(read(journal)).containsExactly("1 first");
        }
    }

    @Test
    void aReaderFollowsAcrossSegmentsWhichAreFreedBehindIt() throws Exception {
        try (Journal journal = new Journal(folder, 40, Journal.Disk.REAL);
                JournalReader reader = new JournalReader(journal, 40)) {
            for (int number = 41; number <= 80; number++) {
                byte[] payload = new byte[1 << 20];
                payload[7] = (byte) number;
                journal.append(payload);

                Frame frame = reader.next();
                assertThat(frame.number()).isEqualTo(number);
                assertThat(frame.payload()[7]).isEqualTo((byte) number);
                assertThat(reader.next()).isNull();
                journal.release(number);
            }
            assertThat(folder.toFile().list()).containsExactly("0000000000000000073.journal");
        }
    }

    @Test
    void aJournalOfANewerVersionIsLeftAlone() throws Exception {
        Path segment = write("first");
        Files.writeString(segment, Files.readString(segment, ISO_8859_1).replace("JNL1", "JNL2"), ISO_8859_1);

        assertThatThrownBy(() -> new Journal(folder, 0, Journal.Disk.REAL)).hasMessageContaining("of a newer EATF");
        assertThat(segment).exists();
    }

    private Path write(String... payloads) throws IOException {
        try (Journal journal = new Journal(folder, 0, Journal.Disk.REAL)) {
            for (String payload : payloads) {
                journal.append(payload.getBytes(ISO_8859_1));
            }
            return journal.path(1);
        }
    }

    private static List<String> read(Journal journal) throws IOException {
        List<String> frames = new ArrayList<>();
        try (JournalReader reader = new JournalReader(journal, 0)) {
            for (Frame frame = reader.next(); frame != null; frame = reader.next()) {
                frames.add(frame.number() + " " + new String(frame.payload(), ISO_8859_1));
            }
        }
        return frames;
    }
}
