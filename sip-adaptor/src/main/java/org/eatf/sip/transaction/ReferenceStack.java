package org.eatf.sip.transaction;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.EventScanner;
import gov.nist.javax.sip.EventWrapper;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.stack.SIPStackTimerTask;
import gov.nist.javax.sip.stack.SIPTransaction;
import gov.nist.javax.sip.stack.timers.SipTimer;
import java.time.Duration;
import java.util.EventObject;
import java.util.Properties;
import java.util.concurrent.Future;
import org.eatf.sip.wire.Loop;

/**
 * As much of the JAIN SIP reference implementation as its transaction state machines need. Its sockets, parser, tables,
 * dialogs and threads stay unused: they lose bytes, block, or scan every transaction.
 */
final class ReferenceStack extends SipStackImpl {

    private static final int GRID_STEPS_PER_TICK = 25;

    private ReferenceStack(Loop loop) {
        setTimer(new LoopTimer(loop));
        // The constructor starts a thread for listeners. It sees that it should stop only when an event wakes it.
        EventScanner scanner = getEventScanner();
        scanner.forceStop();
        scanner.addEvent(new EventWrapper(new EventObject(this), null));
    }

    static ReferenceStack on(Loop loop) {
        CommonLogger.legacyLogger = new QuietLogger();
        return new ReferenceStack(loop);
    }

    /** Each transaction carries, as its application data, what takes it out of our tables. */
    @Override
    public void removeTransaction(SIPTransaction transaction) {
        ((Runnable) transaction.getApplicationData()).run();
    }

    @Override
    public int getConnectionLingerTimer() {
        return 0;
    }

    private record LoopTimer(Loop loop) implements SipTimer {

        @Override
        public boolean schedule(SIPStackTimerTask task, long delay) {
            task.setSipTimerTask(loop.schedule(Duration.ofMillis(delay), task::runTask));
            return true;
        }

        /** Every transaction ticks. On a common grid, many ticks share one wake-up of the thread. */
        @Override
        public boolean scheduleWithFixedDelay(SIPStackTimerTask task, long delay, long period) {
            Duration interval = Duration.ofMillis(period);
            long toGrid = Math.floorMod(-System.nanoTime(), interval.toNanos() / GRID_STEPS_PER_TICK);
            task.setSipTimerTask(loop.repeat(Duration.ofMillis(delay).plusNanos(toGrid), interval, task::runTask));
            return true;
        }

        @Override
        public boolean cancel(SIPStackTimerTask task) {
            return task.getSipTimerTask() instanceof Future<?> timer && timer.cancel(false);
        }

        @Override
        public boolean isStarted() {
            return true;
        }

        @Override
        public void start(SipStackImpl stack, Properties properties) {}

        @Override
        public void stop() {}
    }
}
