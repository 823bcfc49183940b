package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OutboxTest {

    private static final Duration TIMEOUT = Duration.ofMillis(50);

    private final Deque<Runnable> eventThread = new ArrayDeque<>();
    private final Deque<Runnable> timers = new ArrayDeque<>();
    private final List<String> sent = new ArrayList<>();
    private Instant now = Instant.EPOCH;
    private final Outbox outbox = new Outbox(eventThread::add, (delay, task) -> timers.add(task), () -> now, TIMEOUT);

    @Test
    void messagesWaitForTheirStateAndKeepTheirOrder() {
        CompletableFuture<Boolean> replicated = new CompletableFuture<>();
        outbox.add(replicated, () -> sent.add("first"));
        outbox.add(null, () -> sent.add("second"));
        assertThat(sent).isEmpty();
        replicated.complete(true);
        eventThread.remove().run();
        assertThat(sent).containsExactly("first", "second");
    }

    @Test
    void aSlowMemberDelaysOneStepAndNotThoseAfterIt() {
        outbox.add(new CompletableFuture<>(), () -> sent.add("first"));
        now = now.plus(TIMEOUT);
        timers.remove().run();
        outbox.add(new CompletableFuture<>(), () -> sent.add("second"));
        assertThat(sent).containsExactly("first", "second");
    }
}
