package org.eatf.ejb.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlarmTest {

    @Test
    void theManualsTableIsTheCatalogue() throws IOException {
        List<String> catalogue = Arrays.stream(Alarm.values())
                .map(alarm -> "| %d | %s | %s | %s | %s | %s |"
                        .formatted(
                                alarm.number(),
                                alarm.severity().label(),
                                alarm.title(),
                                alarm.cause(),
                                alarm.effect(),
                                alarm.action()))
                .toList();

        assertThat(Files.readAllLines(Path.of("../docs/operations.md")))
                .filteredOn(line -> line.matches("\\| \\d{4} \\|.*"))
                .containsExactlyElementsOf(catalogue);
    }

    @Test
    void numbersRiseAndNoneRepeats() {
        assertThat(Arrays.stream(Alarm.values()).map(Alarm::number)).isSorted().doesNotHaveDuplicates();
    }
}
