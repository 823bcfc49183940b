package org.eatf.persistence.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eatf.persistence.internal.FlippedBit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFileTest {

    @Test
    void aTornSaveLeavesThePreviousState(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("state");
        StateFile state = new StateFile(file);
        assertThat(state.content()).isNull();
        for (String content : List.of("first", "second", "third")) {
            state.save(content.getBytes(US_ASCII));
        }
        assertThat(new StateFile(file).content()).asString(US_ASCII).isEqualTo("third");

        Files.writeString(file, Files.readString(file, ISO_8859_1).replace("third", "thrst"), ISO_8859_1);

        assertThat(new StateFile(file).content()).asString(US_ASCII).isEqualTo("second");
    }

    @Test
    void aFlippedBitLeavesTheLatestState(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("state");
        StateFile state = new StateFile(file);
        state.save("first".getBytes(US_ASCII));
        state.save("second".getBytes(US_ASCII));
        byte[] whole = Files.readAllBytes(file);

        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            for (int bit = 0; bit < whole.length * Byte.SIZE; bit++) {
                byte[] damaged = whole.clone();
                FlippedBit.flip(damaged, bit);
                out.seek(0);
                out.write(damaged);

                assertThat(new StateFile(file).content()).asString(US_ASCII).isEqualTo("second");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1024", "512, 1024", "0, 4096"})
    void aFileOfANewerVersionIsRefusedByNameAndLeftAlone(int slot, int length, @TempDir Path folder)
            throws IOException {
        byte[] later =
                ByteBuffer.allocate(length).put(slot, "EST2".getBytes(US_ASCII)).array();
        Path file = Files.write(folder.resolve("state"), later);

        assertThatThrownBy(() -> new StateFile(file)).hasMessage(file + " has the format EST2 of a newer EATF");
        assertThat(file).hasBinaryContent(later);
    }
}
