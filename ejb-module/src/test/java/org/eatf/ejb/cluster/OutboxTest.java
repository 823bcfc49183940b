package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class OutboxTest {

    private final BlockingQueue<Runnable> eventThread = new LinkedBlockingQueue<>();
    private final List<String> sent = new ArrayList<>();

    @Test
    void messagesWaitForTheirStateAndKeepTheirOrder() throws InterruptedException {
        Outbox outbox = new Outbox(eventThread::add, Duration.ofHours(1));
        CompletableFuture<Boolean> replicated = new CompletableFuture<>();
        outbox.add(replicated, () -> sent.add("first"));
        outbox.add(null, () -> sent.add("second"));
        assertThat(sent).isEmpty();
        replicated.complete(true);
        eventThread.take().run();
        assertThat(sent).containsExactly("first", "second");
    }

    @Test
    void aSlowMemberDelaysOneStepAndNotThoseAfterIt() throws InterruptedException {
        Outbox outbox = new Outbox(eventThread::add, Duration.ofMillis(1));
        outbox.add(new CompletableFuture<>(), () -> sent.add("first"));
        eventThread.take().run();
        outbox.add(new CompletableFuture<>(), () -> sent.add("second"));
        assertThat(sent).containsExactly("first", "second");
    }
}
