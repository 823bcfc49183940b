package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds a step's messages until the other nodes have its state, so that what a peer has been told survives this node.
 * If they are slow, the call comes first: it stops waiting, and for a while waits for nothing. Event thread only.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Its future cannot fail.
final class Outbox {

    private static final Duration BACK_OFF = Duration.ofSeconds(5);

    private record Held(CompletableFuture<Boolean> replicated, Instant until, Runnable send) {}

    private final Executor eventThread;
    private final BiConsumer<Duration, Runnable> scheduler;
    private final InstantSource steady;
    private final Duration timeout;
    private final Deque<Held> held = new ArrayDeque<>();
    private Instant waitsFrom = Instant.MIN;
    private boolean timerIsSet;

    /** {@code scheduler} runs a task on the event thread after a delay. */
    Outbox(Executor eventThread, BiConsumer<Duration, Runnable> scheduler, InstantSource steady, Duration timeout) {
        this.timeout = timeout;
        this.eventThread = eventThread;
        this.scheduler = scheduler;
        this.steady = steady;
    }

    /** Null waits only for the steps before. */
    void add(@Nullable CompletableFuture<Boolean> replicated, Runnable send) {
        Instant now = steady.instant();
        if (replicated == null || now.isBefore(waitsFrom)) {
            held.add(new Held(CompletableFuture.completedFuture(true), now, send));
        } else {
            held.add(new Held(replicated, now.plus(timeout), send));
            replicated.thenRunAsync(this::release, eventThread);
        }
        release();
    }

    /** Sends all that is held. */
    void flush() {
        while (!held.isEmpty()) {
            held.remove().send().run();
        }
    }

    private void release() {
        while (!held.isEmpty() && held.element().replicated().getNow(false)) {
            held.remove().send().run();
        }
        if (held.isEmpty()) {
            return;
        }
        Instant now = steady.instant();
        Held first = held.element();
        if (first.replicated().isDone() ? !first.replicated().join() : !now.isBefore(first.until())) {
            waitsFrom = now.plus(BACK_OFF);
            flush();
        } else if (!timerIsSet) {
            timerIsSet = true;
            scheduler.accept(Duration.between(now, first.until()), () -> {
                timerIsSet = false;
                release();
            });
        }
    }
}
