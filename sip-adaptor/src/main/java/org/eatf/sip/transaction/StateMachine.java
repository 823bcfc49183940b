package org.eatf.sip.transaction;

import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.eatf.callcontrol.message.SipMessage;

/**
 * Holds one transaction's state, and carries out its transitions. Only the earliest timer is scheduled, and each counts
 * from when the last was due, so a late thread changes neither their number nor their order. Only the loop may call.
 */
final class StateMachine {
    private final Timers timers;
    private final boolean reliable;
    private final Consumer<SipMessage> transport;
    private final Consumer<State> timedOut;
    private State state = new State.Terminated();
    private Future<?> scheduled = Timers.NONE;
    private boolean retransmits;
    private int interval;
    private long retransmissionAt;
    private long timeoutAt;

    /** @param timedOut is told the state that a timer has ended */
    StateMachine(Timers timers, boolean reliable, Consumer<SipMessage> transport, Consumer<State> timedOut) {
        this.timers = timers;
        this.reliable = reliable;
        this.transport = transport;
        this.timedOut = timedOut;
        retransmits = !reliable;
    }

    State state() {
        return state;
    }

    void take(Transition transition) {
        state = transition.next();
        Timer timer = transition.timer();
        if (timer != null) {
            start(reliable ? timer.reliable : timer.unreliable);
        } else if (state instanceof State.Terminated) {
            terminate();
        }
        if (transition.send() != null) {
            transport.accept(transition.send());
        }
    }

    void stopRetransmitting() {
        retransmits = false;
    }

    void terminate() {
        state = new State.Terminated();
        scheduled.cancel(false);
    }

    private void start(int timeout) {
        scheduled.cancel(false);
        if (timeout == 0) {
            terminate();
        } else if (!(state instanceof State.Remnant)) {
            long now = timers.now();
            timeoutAt = now + timeout * timers.t1();
            interval = 1;
            retransmissionAt = now + timers.t1();
            schedule();
        }
    }

    private void schedule() {
        scheduled = retransmits && state instanceof State.Retransmitting && retransmissionAt - timeoutAt < 0
                ? timers.at(retransmissionAt, this::retransmit)
                : timers.at(timeoutAt, this::timeOut);
    }

    private void retransmit() {
        State.Retransmitting current = (State.Retransmitting) state;
        interval = current.intervalAfter(interval);
        retransmissionAt += interval * timers.t1();
        schedule();
        if (retransmits) {
            transport.accept(current.message());
        }
    }

    private void timeOut() {
        State last = state;
        terminate();
        timedOut.accept(last);
    }
}
