package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.eatf.sbb.internal.SteadyClock;

/** A machine's two clocks. They run with the real ones, and a test may move them. */
final class Host {

    private static final AtomicLong BOOTS = new AtomicLong();

    private record Reading(Instant timeOfDay, long nanoTime) {}

    private Reading stoppedAt;
    private volatile Duration timeOfDayAhead = Duration.ZERO;
    private volatile long monotonicAhead;
    private long boot;

    Host() {
        reboot();
    }

    void step(Duration by) {
        timeOfDayAhead = timeOfDayAhead.plus(by);
    }

    /** Only while no node runs here. */
    synchronized void stayDownFor(Duration time) {
        step(time);
        monotonicAhead += time.toNanos();
    }

    /** To a node that runs here, its process has been stopped for so long. No more time passes for it, however slow the test. */
    synchronized void standStillFor(Duration time) {
        stayDownFor(time);
        stoppedAt = new Reading(timeOfDay(), nanoTime());
    }

    void reboot() {
        boot = BOOTS.incrementAndGet();
        monotonicAhead = Duration.ofDays(boot).toNanos();
    }

    synchronized Instant timeOfDay() {
        return stoppedAt == null ? Instant.now().plus(timeOfDayAhead) : stoppedAt.timeOfDay();
    }

    Stamping newProcess() {
        return new Stamping(new SteadyClock(this::timeOfDay, this::nanoTime), boot);
    }

    private synchronized long nanoTime() {
        return stoppedAt == null ? System.nanoTime() + monotonicAhead : stoppedAt.nanoTime();
    }
}
