package org.eatf.ejb.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.TrailStore;
import org.eatf.persistence.entry.Event;
import org.eatf.persistence.internal.DataDisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {

    @TempDir
    Path dataDir;

    private final SteppingClock clock = new SteppingClock();
    private final SteppingClock steady = new SteppingClock();
    private final CountDownLatch asked = new CountDownLatch(1);
    private final CompletableFuture<Void> answer = new CompletableFuture<>();
    private final List<Row> stored = new CopyOnWriteArrayList<>();

    @Test
    void aHungDatabaseIsReportedHoldsUpNoRecordingAndGetsEverythingLater() throws Exception {
        Recording recording = start();
        try {
            asked.await();
            recording.recorder().alarm(true, "while it hangs");
            steady.now = steady.now.plusSeconds(11);
            assertThat(recording.status().databaseReachable())
                    .as("a slow start is no outage")
                    .isTrue();
            steady.now = steady.now.plusSeconds(60);

            AuditStatus hung = recording.status();
            assertThat(hung.databaseReachable()).isFalse();
            assertThat(hung.backlogRecords()).isEqualTo(2);
            assertThat(hung.backlogAge()).hasSeconds(71);

            answer.complete(null);
            await().atMost(Duration.ofMinutes(1)).until(() -> recording.status().lastCheckpointSeq() == 2);
        } finally {
            answer.complete(null);
            recording.stop();
        }
        assertThat(recording.status().databaseReachable()).isTrue();
        assertThat(stored)
                .extracting(row -> ((Event) row.entry()).kind())
                .containsExactly("service_started", "alarm_raised", "service_stopped");
    }

    @Test
    void aStepOfTheTimeOfDayMakesNoOutageAndNoOldBacklog() throws Exception {
        Recording recording = start();
        try {
            asked.await();
            for (int hours : new int[] {1, -2}) {
                clock.now = clock.now.plus(Duration.ofHours(hours));

                assertThat(recording.status())
                        .extracting(
                                AuditStatus::databaseReachable, AuditStatus::backlogRecords, AuditStatus::backlogAge)
                        .containsExactly(true, 1L, Duration.ZERO);
            }
        } finally {
            answer.complete(null);
            recording.stop();
        }
    }

    @Test
    void theBacklogOfAnEarlierProcessIsAsOldAsItsRecords() {
        BacklogAge age = new BacklogAge(steady, clock.now, 7);
        age.note(8, 3);
        steady.now = steady.now.plusSeconds(5);

        assertThat(age.of(7, clock.now.minusSeconds(100))).hasSeconds(105);
        assertThat(age.of(8, clock.now.minusSeconds(100))).hasSeconds(5);
    }

    @Test
    void aSecondNodeCannotUseTheSameJournal() throws Exception {
        answer.complete(null);
        Recording first = start();
        try {
            assertThatThrownBy(this::start).hasMessageStartingWith("another EATF is using the audit journal");
        } finally {
            first.stop();
        }
    }

    private Recording start() throws IOException {
        TrailStore store = new TrailStore() {
            @Override
            public Position end(String chain) {
                asked.countDown();
                answer.join();
                return stored.isEmpty()
                        ? Position.START
                        : stored.get(stored.size() - 1).position();
            }

            @Override
            public void append(List<Row> rows) {
                stored.addAll(rows);
            }
        };
        return new Recording(
                new AuditFolder(dataDir),
                DataDisk.of(dataDir),
                "one",
                store,
                () -> {},
                clock,
                steady,
                Duration.ofHours(1));
    }
}
