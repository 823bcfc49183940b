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
import org.jspecify.annotations.Nullable;

/**
 * As much of the JAIN SIP reference implementation as its transaction state machines need. Its sockets, parser, tables,
 * dialogs and threads stay unused: they lose bytes, block, or scan every transaction.
 */
final class ReferenceStack extends SipStackImpl {

    private static final int GRID_STEPS_PER_TICK = 25;

    /** The machine whose tick is being started. */
    private @Nullable Tick starting;

    /** A machine's periodic timer. Left to itself it runs once more after the end, and so keeps the transaction in memory. */
    final class Tick {
        private @Nullable Future<?> timer;

        void startWith(Runnable start) {
            starting = this;
            try {
                start.run();
            } finally {
                starting = null;
            }
        }

        void stop() {
            if (timer != null) {
                timer.cancel(false);
            }
        }
    }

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

    Tick newTick() {
        return new Tick();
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

    private final class LoopTimer implements SipTimer {
        private final Loop loop;

        LoopTimer(Loop loop) {
            this.loop = loop;
        }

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
            Future<?> timer = loop.repeat(Duration.ofMillis(delay).plusNanos(toGrid), interval, task::runTask);
            task.setSipTimerTask(timer);
            if (starting != null) {
                starting.timer = timer;
            }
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
