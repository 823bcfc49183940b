package org.eatf.ejb.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogGuardTest {
    private static final String CALL_ID = "12345678-1234-4234-8234-123456789012";

    private final List<String> lines = new ArrayList<>();
    private final System.Logger log = System.getLogger("guarded.one");
    private Instant now = Instant.EPOCH;
    private final LogGuard guard =
            new LogGuard(Logger.getLogger("guarded"), line -> lines.add(line.getMessage()), () -> now);

    @BeforeEach
    void install() {
        guard.install();
    }

    @AfterEach
    void remove() {
        guard.close();
    }

    @Test
    void aFloodIsCutShortAndCountedAndSilencesNoOtherLogger() {
        for (int i = 0; i < 1000; i++) {
            log.log(Level.ERROR, "again");
        }
        System.getLogger("guarded.other").log(Level.WARNING, "other");
        assertThat(lines).hasSize(LogGuard.LINES_PER_PERIOD + 1).endsWith("other");
        lines.clear();

        now = now.plus(LogGuard.PERIOD);
        guard.flush();
        log.log(Level.ERROR, "later");

        assertThat(lines).containsExactly("996 more lines were left out", "later");
    }

    @Test
    void aFaultKeepsItsCallIdAndFramesButNoMessage() {
        log.log(
                Level.ERROR,
                "Fault in " + CALL_ID,
                new IllegalStateException("sip:alice@example.net", new NumberFormatException("51.5 -0.12")));

        assertThat(lines)
                .singleElement()
                .asString()
                .contains(CALL_ID, "IllegalStateException", "NumberFormatException", "aFaultKeepsItsCallId")
                .doesNotContain("alice", "51.5");
    }

    @ParameterizedTest
    @CsvSource({
        "urn:gsma:imei:35209900-176148-0, urn:gsma:imei:(digits)",
        "+15555550100.ue.example, +(digits).ue.example",
        "192.168.100.200:5060, 192.168.100.200:5060",
        "expires at 2031-01-02T03:04:05Z, expires at 2031-01-02T03:04:05Z",
        "'two\nlines', two lines"
    })
    void numbersAndLineBreaksAreTakenOutOfParametersToo(String text, String written) {
        log.log(Level.WARNING, "{0}", text);

        assertThat(lines).containsExactly(written);
    }

    @Test
    void aVeryLongNumberIsNoProblem() {
        assertThat(PersonalData.removeFrom("1".repeat(65_000))).isEqualTo("(digits)");
    }
}
