package org.eatf.ejb.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.eatf.ejb.management.internal.PastCallsMXBean.Transfers;
import org.junit.jupiter.api.Test;

class LastHourTest {
    private Duration now = Duration.ZERO;
    private Duration queryTime = Duration.ZERO;
    private boolean down;
    private int queries;
    private final LastHour lastHour = new LastHour(this::query, () -> now.toNanos());

    @Test
    void anAnswerIsKeptForFiveSeconds() {
        assertThat(List.of(answerAt(0), answerAt(4), answerAt(5))).containsExactly(1L, 1L, 2L);
    }

    @Test
    void aSlowAnswerIsKeptForLonger() {
        queryTime = Duration.ofSeconds(4);

        assertThat(List.of(answerAt(0), answerAt(23), answerAt(24))).containsExactly(1L, 1L, 2L);
    }

    @Test
    void aFailureTakesThePlaceOfTheOldFigures() {
        answerAt(0);
        down = true;

        assertThatThrownBy(() -> answerAt(5)).hasMessage("it is down");
        down = false;
        assertThatThrownBy(() -> answerAt(6)).hasMessage("it is down");
        assertThat(answerAt(10)).isEqualTo(3);
    }

    private long answerAt(int seconds) {
        now = Duration.ofSeconds(seconds);
        return lastHour.get().completed();
    }

    private Transfers query() {
        queries++;
        now = now.plus(queryTime);
        if (down) {
            throw new IllegalStateException("it is down");
        }
        return new Transfers("", queries, 0, 0, List.of());
    }
}
