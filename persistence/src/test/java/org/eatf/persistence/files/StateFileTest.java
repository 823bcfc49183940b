package org.eatf.persistence.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
