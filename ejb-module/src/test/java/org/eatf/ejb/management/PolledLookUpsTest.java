package org.eatf.ejb.management;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolledLookUpsTest {
    private final List<String> trail = new ArrayList<>();
    private String user = "olga";
    private Duration now = Duration.ZERO;
    private final PolledLookUps lookUps = new PolledLookUps(
            () -> user, (name, asked) -> trail.add(now.toSeconds() + " " + name + " " + asked), () -> now.toNanos());

    @Test
    void aPollIsRecordedOnceInFiveMinutesForAsLongAsItGoesOn() {
        for (; now.toMinutes() < 11; now = now.plusSeconds(2)) {
            lookUps.accept("calls");
        }

        assertThat(trail).containsExactly("0 olga calls", "300 olga calls", "600 olga calls");
    }

    @Test
    void anotherQuestionOrAnotherUserIsRecordedAtOnce() {
        lookUps.accept("calls");
        lookUps.accept("one call");
        user = "rita";
        lookUps.accept("calls");

        assertThat(trail).containsExactly("0 olga calls", "0 olga one call", "0 rita calls");
    }
}
