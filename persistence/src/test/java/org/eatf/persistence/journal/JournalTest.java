package org.eatf.persistence.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        Files.writeString(segment, Files.readString(segment, ISO_8859_1).replace("second", "sekond"), ISO_8859_1);

        try (Journal journal = new Journal(folder, 0, Journal.Disk.REAL)) {
            assertThat(read(journal)).containsExactly("1 first", "3 third");
            journal.release(3);
        }
        assertThat(segment).doesNotExist();
        assertThat(folder.resolve(segment.getFileName() + ".damaged")).exists();
    }

    @Test
    void aFrameInsideATornMessageIsNotTakenForOne() throws Exception {
        String smuggled = new String(SegmentFormat.frame(new byte[8], 2, "forged".getBytes(UTF_8)), ISO_8859_1);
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
