package org.eatf.lab;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A simulated network around one running EATF. Any number of threads may each play their own calls. */
public final class Lab implements AutoCloseable {

    private final Switchboard board;
    private final Set<LabCall> calls = new HashSet<>();
    private boolean closed;

    private Lab(Switchboard board) {
        this.board = board;
    }

    /**
     * Starts to listen, and sends nothing yet.
     *
     * @throws LabFailure if it cannot listen
     */
    public static Lab open(LabSetup setup) {
        return new Lab(new Switchboard(setup));
    }

    public LabSetup setup() {
        return board.setup();
    }

    /** A call that is not dialled yet. */
    public synchronized LabCall call(Caller caller) {
        if (closed) {
            throw new LabFailure("the lab is closed", "");
        }
        LabCall call = new LabCall(caller, board, this::forget);
        calls.add(call);
        return call;
    }

    /** A call that has been dialled, has rung and is answered. */
    public LabCall place(Caller caller) {
        LabCall call = call(caller);
        try {
            call.dial();
            call.ring();
            call.answer();
            return call;
        } catch (LabFailure e) {
            call.close();
            throw e;
        }
    }

    /** Ends every call that is still up, and stops listening. */
    @Override
    public void close() {
        List<LabCall> left;
        synchronized (this) {
            closed = true;
            left = List.copyOf(calls);
        }
        left.forEach(LabCall::giveUp);
        long deadline = System.nanoTime() + setup().patience().toNanos();
        left.forEach(call -> call.settle(Duration.ofNanos(deadline - System.nanoTime())));
        board.close();
    }

    private synchronized void forget(LabCall call) {
        calls.remove(call);
    }
}
