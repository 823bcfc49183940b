package org.eatf.lab;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A simulated network around one running EATF. Any number of threads may each play their own calls. */
public final class Lab implements AutoCloseable {

    /** A dispatcher is passed on the way to a node, and again on the way from it. */
    public static final int MOST_PROXIES = 2;

    private final Network network;
    private final Set<LabCall> calls = new HashSet<>();
    private boolean closed;

    private Lab(Network network) {
        this.network = network;
    }

    /**
     * Starts to listen, and sends nothing yet.
     *
     * @throws LabFailure if it cannot listen
     */
    public static Lab open(LabSetup setup) {
        return new Lab(new Network(setup));
    }

    public LabSetup setup() {
        return network.setup();
    }

    /**
     * Lets later calls pass a proxy this often; the route check finds the number. A proxy could take an emergency call to a
     * real PSAP whatever its Route says, so above 0 every call is to an address under {@code .invalid}.
     */
    public void passProxies(int count) {
        if (count < 0 || count > MOST_PROXIES) {
            throw new IllegalArgumentException("A call passes from 0 to " + MOST_PROXIES + " proxies, not " + count);
        }
        network.proxies(count);
    }

    /** A call that is not dialled yet. */
    public synchronized LabCall call(Caller caller) {
        if (closed) {
            throw new LabFailure("the lab is closed", "");
        }
        LabCall call = new LabCall(caller, network, this::forget);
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
        long deadline = System.nanoTime() + setup().timeout().toNanos();
        left.forEach(call -> call.settle(Duration.ofNanos(deadline - System.nanoTime())));
        network.close();
    }

    private synchronized void forget(LabCall call) {
        calls.remove(call);
    }
}
