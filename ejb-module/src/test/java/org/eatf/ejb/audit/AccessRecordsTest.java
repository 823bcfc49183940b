package org.eatf.ejb.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.DataDisk;
import org.eatf.persistence.internal.access.AccessBounds;
import org.eatf.persistence.shipping.Note;
import org.junit.jupiter.api.Test;

class AccessRecordsTest {

    private final List<String> events = new ArrayList<>();
    private final SteppingClock clock = new SteppingClock();
    private final Recorder recorder = new Recorder(this::note, DataDisk.direct(0), clock, clock, () -> null);

    @Test
    void pollingIsCountedAndHidesNoOtherLookUp() {
        for (int i = 0; i < 5000; i++) {
            recorder.lookUp("rita", "the newest");
        }
        recorder.lookUp("rita", "one caller");
        recorder.housekeep(false);
        assertThat(events).hasSize(11).endsWith("rita lookup: one caller");

        endWindow();
        recorder.lookUp("rita", "the newest");
        assertThat(events.subList(11, events.size()))
                .containsExactly("rita access_counted: 5001 times lookup, 11 recorded", "rita lookup: the newest");
    }

    @Test
    void aUserWhoAsksWithoutEndUsesUpNobodyElsesBound() {
        for (int i = 0; i < 5000; i++) {
            recorder.lookUp("rita", "caller " + i);
        }
        recorder.lookUp("olga", "caller 1");
        recorder.login(clock.now, "rita", true, "here");
        recorder.housekeep(true);

        assertThat(events.subList(AccessBounds.MOST, events.size()))
                .containsExactly(
                        "olga lookup: caller 1",
                        "rita login: here",
                        "rita access_counted: 5000 times lookup, 300 recorded");
    }

    @Test
    void guessesAreCountedAndHideNeitherALockOutNorAnotherUser() {
        for (int i = 0; i < 5000; i++) {
            recorder.login(clock.now, null, false, "here");
            recorder.login(clock.now, "olga", false, "here");
        }
        recorder.lockedOut(clock.now, "olga");
        recorder.lockedOut(clock.now, "olga");
        recorder.login(clock.now, "rita", false, "here");
        endWindow();

        assertThat(events.subList(2 * AccessBounds.REPEATS, events.size()))
                .containsExactly(
                        "olga login_locked_out: too many failed logins",
                        "rita login_failed: here",
                        "null access_counted: 5000 times login_failed, 10 recorded",
                        "olga access_counted: 5000 times login_failed, 10 recorded",
                        "olga access_counted: 2 times login_locked_out, 1 recorded");
    }

    private void endWindow() {
        clock.now = clock.now.plus(AccessBounds.WINDOW);
        recorder.housekeep(false);
    }

    private void note(Note note) {
        Event event = (Event) ((Note.Ready) note).entry();
        assertThat(event.callId()).isNull();
        events.add(event.actor() + " " + event.kind() + ": " + event.detail());
    }
}
