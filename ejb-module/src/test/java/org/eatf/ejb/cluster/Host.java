package org.eatf.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.eatf.sbb.internal.SteadyClock;

/** A machine's two clocks. They run with the real ones, and a test may move them. */
final class Host {

    private static final AtomicLong BOOTS = new AtomicLong();

    private volatile Duration timeOfDayAhead = Duration.ZERO;
    private volatile long monotonicAhead;
    private long boot;

    Host() {
        reboot();
    }

    void step(Duration by) {
        timeOfDayAhead = timeOfDayAhead.plus(by);
    }

    /** To a node that runs here, it is as if its process had been stopped for so long. */
    synchronized void stayDownFor(Duration time) {
        step(time);
        monotonicAhead += time.toNanos();
    }

    void reboot() {
        boot = BOOTS.incrementAndGet();
        monotonicAhead = Duration.ofDays(boot).toNanos();
    }

    synchronized Instant timeOfDay() {
        return Instant.now().plus(timeOfDayAhead);
    }

    Stamping newProcess() {
        return new Stamping(new SteadyClock(this::timeOfDay, this::nanoTime), boot);
    }

    private synchronized long nanoTime() {
        return System.nanoTime() + monotonicAhead;
    }
}
