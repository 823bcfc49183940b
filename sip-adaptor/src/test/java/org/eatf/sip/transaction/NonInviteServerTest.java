package org.eatf.sip.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.sip.wire.Transport.TCP;
import static org.eatf.sip.wire.Transport.UDP;

import org.eatf.sip.wire.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 3261 17.2.2, figure 8. */
class NonInviteServerTest {

    private static Trace trying(Transport transport) {
        Trace trace = new Trace("BYE", transport);
        trace.machine.take(NonInviteServer.start());
        return trace;
    }

    @ParameterizedTest
    @EnumSource
    void tryingDiscardsRetransmissionsAndEndsWithoutA408(Transport transport) {
        Trace trace = trying(transport).at(500).retransmission().at(64_000);
        trace.expect("64000 timeout in Trying").expectTerminated();
    }

    @Test
    void proceedingAnswersARetransmissionWithTheLatestProvisionalResponse() {
        Trace trace = trying(UDP)
                .response(100)
                .retransmission()
                .response(183)
                .at(9000)
                .retransmission();
        trace.expect("0 send 100", "0 send 100", "0 send 183", "9000 send 183");
        trace.response(200).expect("9000 send 200").expectAtRestIn(NonInviteServer.Completed.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 481, 699})
    void completedAnswersARetransmissionWithItsFirstFinalResponse(int status) {
        Trace trace = trying(UDP)
                .response(status)
                .response(500)
                .response(100)
                .at(9000)
                .retransmission();
        trace.expectSent("" + status, 0, 9000).expectAtRestIn(NonInviteServer.Completed.class);
        assertThat(trace.sent.get(1).wireText()).isEqualTo(trace.sent.get(0).wireText());
    }

    @Test
    void timerJIsZeroOnAReliableTransport() {
        trying(TCP).response(200).expect("0 send 200").expectTerminated();
    }
}
