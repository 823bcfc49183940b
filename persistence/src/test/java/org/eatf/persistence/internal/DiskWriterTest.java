package org.eatf.persistence.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class DiskWriterTest {

    @Test
    void whatWasQueuedBeforeAWaitIsWrittenAfterIt() {
        AtomicInteger queued = new AtomicInteger();
        AtomicInteger written = new AtomicInteger();
        DiskWriter writer = started(Duration.ofHours(1), () -> written.set(queued.get()));
        for (int change = 1; change <= 2000; change++) {
            queued.set(change);
            writer.changed();
            writer.awaitWritten();
            assertThat(written).hasValue(change);
        }
        writer.close();
    }

    @Test
    void aChangeThatNobodyWaitsForIsWrittenToo() {
        CompletableFuture<Void> written = new CompletableFuture<>();
        DiskWriter writer = started(Duration.ofHours(1), () -> written.complete(null));
        writer.changed();

        assertThat(written).succeedsWithin(Duration.ofSeconds(50));
        writer.close();
    }

    @Test
    void aWriteThatHangsIsGivenUpOnUntilItEnds() {
        CompletableFuture<Void> thaw = new CompletableFuture<>();
        DiskWriter writer = started(Duration.ofMillis(10), thaw::join);
        for (int change = 0; change < 100_000; change++) {
            writer.changed();
            writer.awaitWritten();
        }
        assertThat(writer.overdueFor()).isPositive();

        thaw.complete(null);
        await().until(() -> writer.overdueFor().isZero());
        writer.close();
    }

    private static DiskWriter started(Duration longestWait, Runnable writeQueue) {
        DiskWriter writer = new DiskWriter(longestWait);
        writer.add(writeQueue);
        writer.start();
        return writer;
    }
}
