package org.eatf.sip.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.Samples;
import org.eatf.sip.wire.Transport;

/** One state machine on a fake clock, and what it does, each as a line that starts with the time in milliseconds. */
final class Trace {
    final FakeClock clock = new FakeClock();
    final SipMessage request;
    final StateMachine machine;
    final List<SipMessage> sent = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Trace(String method, Transport transport) {
        request = SipMessage.read(Samples.request(method, "sip:psap.test", "SIP/2.0/" + transport + " eatf.test"));
        machine = new StateMachine(
                clock.timers,
                transport != Transport.UDP,
                message -> {
                    sent.add(message);
                    note("send " + (message.isRequest() ? message.method() : message.status()));
                },
                last -> note("timeout in " + last.getClass().getSimpleName()));
    }

    Trace at(long time) {
        clock.runUntil(time);
        return this;
    }

    Trace response(int status) {
        Transition transition =
                machine.state().onResponse(SipMessage.read(Samples.response(request.wireText(), status)));
        machine.take(transition);
        if (transition.passUp()) {
            note("up " + status);
        }
        return this;
    }

    Trace retransmission() {
        machine.take(machine.state().onRequest(request));
        return this;
    }

    Trace ack() {
        machine.take(machine.state().onRequest(SipMessage.read(Samples.as("ACK", request.wireText()))));
        return this;
    }

    /** Exactly this has happened since the last call. */
    Trace expect(String... expected) {
        assertThat(lines).containsExactly(expected);
        lines.clear();
        return this;
    }

    /** Since the last call, this message has been sent at exactly these times, and nothing else has happened. */
    Trace expectSent(String message, long... times) {
        List<String> expected = new ArrayList<>();
        for (long time : times) {
            expected.add(time + " send " + message);
        }
        return expect(expected.toArray(String[]::new));
    }

    /** The machine is in this state, has no timer left, and does nothing more. */
    void expectAtRestIn(Class<? extends State> state) {
        assertThat(machine.state()).isInstanceOf(state);
        assertThat(clock.pending()).as("timers").isZero();
        at(clock.now() + Duration.ofDays(1).toMillis()).expect();
    }

    void expectTerminated() {
        expectAtRestIn(State.Terminated.class);
    }

    private void note(String what) {
        lines.add(clock.now() + " " + what);
    }
}
