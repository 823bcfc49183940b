package org.eatf.lab.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.eatf.lab.ladder.Ladder.Row;
import org.junit.jupiter.api.Test;

class LadderTest {

    private static Row row(long millis, String from, String to, String label) {
        return new Row(Instant.ofEpochMilli(5000 + millis), from, to, label);
    }

    @Test
    void drawsArrowsAndNotesInTheGivenOrderOfParties() {
        String drawn = Ladder.draw(
                List.of("UE", "MSC", "absent", "EATF"),
                List.of(
                        row(0, "UE", "EATF", "INVITE"),
                        row(12, "EATF", "PSAP", "INVITE urn:service:sos"),
                        row(1500, "EATF", "MSC", "200 OK"),
                        row(1501, "EATF", "EATF", "timer")));

        assertThat(drawn).isEqualTo("""
                 seconds  UE            MSC          EATF                         PSAP
                   0.000   |---------------- INVITE -->|                            |
                   0.012   |             |             |-- INVITE urn:service:sos ->|
                   1.500   |             |<- 200 OK ---|                            |
                   1.501   |             |             * timer                      |
                """);
    }

    @Test
    void aCallersTextCannotReachTheTerminalAsControlCodes() {
        String drawn =
                Ladder.draw(List.of(), List.of(row(0, "U\u001bE", "EATF", "\u001b[2J\r\n\u009b" + "x".repeat(900))));

        assertThat(drawn.lines()).hasSize(2).allMatch(line -> line.matches("[ -~]{1,80}"));
    }

    @Test
    void noRowsDrawNothing() {
        assertThat(Ladder.draw(List.of("UE"), List.of())).isEmpty();
    }
}
