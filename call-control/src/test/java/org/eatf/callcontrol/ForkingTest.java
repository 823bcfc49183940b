package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;

import java.util.List;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.Peer;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;

class ForkingTest extends FlowTest {

    private final Peer queue = network.peer("queue", "192.0.2.21", "");

    @Test
    void eachEarlyDialogIsItsOwnDialogTowardsTheUe() {
        SipMessage early = queueRings();
        SipMessage update = ue.sends("UPDATE");
        queue.accepts("UPDATE");
        ue.gets(200, update);
        answer();
        assertThat(answer.toTag()).isNotEqualTo(early.toTag());
        ue.gets(481, ue.sends("INFO", "To: " + early.text("to")));
        transfer();
    }

    @Test
    void aLater2xxGetsAckAndBye() {
        queueRings();
        answer();
        queue.replies(forwarded, 200, queue.sdp(audio(5100)));
        queue.gets("ACK");
        queue.accepts("BYE");
        assertThat(network.decisions()).contains(DecisionKind.FORK_RELEASED);
        hangUp(ue, psap);
    }

    @Test
    void a2xxAfterTheCallHasGoneGetsAckAndBye() {
        queueRings();
        answer().hangUp(ue, psap);
        nothingIsLeft();
        queue.replies(forwarded, 200, queue.sdp(audio(5100)));
        queue.gets("ACK");
        assertThat(queue.accepts("BYE").items("route")).containsExactly(queue.dialog.proxy);
    }

    @Test
    void aCancelIsRelayedWithItsReason() {
        ring();
        ue.cancels(invite, "Reason: SIP;cause=200");
        ue.gets(487, invite);
        SipMessage cancel = psap.accepts("CANCEL");
        assertThat(List.of(cancel.branch(), cancel.text("route"), cancel.text("reason")))
                .containsExactly(forwarded.branch(), WAY_BACK, "SIP;cause=200");
        psap.replies(forwarded, 487);
        assertThat(ending().outcome()).isEqualTo(Outcome.CANCELLED);
        nothingIsLeft();
    }

    @Test
    void a2xxThatCrossesTheCancelGetsAckAndBye() {
        invite = ue.dials("urn:service:sos", ROUTE);
        forwarded = psap.picksUp();
        ue.cancels(invite);
        ue.gets(487, invite);
        psap.accepts("CANCEL");
        psap.replies(forwarded, 200, psap.sdp(audio(5000)));
        assertThat(Streams.of(psap.gets("ACK")))
                .as("the offer in the 2xx needs an answer")
                .containsExactly("audio 0");
        psap.accepts("BYE");
        nothingIsLeft();
    }

    @Test
    void aCancelThatCrossesThe2xxChangesNothing() {
        ring().pickUp();
        ue.cancels(invite);
        ue.acks(answer);
        psap.gets("ACK");
    }

    @Test
    void aProvisionalResponseWithoutAContactIsRelayed() {
        ring();
        network.inject(forwarded.response(180, psap.dialog.tag));
        assertThat(ue.gets(180, invite).toTag()).isNotEmpty();
        answer();
        ue.leaves();
        assertThat(psap.accepts("BYE").requestUri()).isEqualTo("sip:psap2@host.example");
    }

    @Test
    void aByeInTheOnlyEarlyDialogEndsTheCall() {
        queueRings();
        ue.leaves();
        ue.gets(487, invite);
        queue.accepts("BYE");
        network.passSeconds(4);
        queue.accepts("CANCEL");
        queue.replies(forwarded, 487);
        nothingIsLeft();
    }

    @Test
    void aForkThatEndsWith199LeavesTheOthers() {
        queueRings();
        queue.replies(forwarded, 199);
        ue.gets(199, invite);
        ue.gets(481, ue.sends("UPDATE"));
        answer();
    }

    private SipMessage queueRings() {
        ring();
        queue.dialog.pickUp(forwarded);
        queue.replies(forwarded, 183, queue.sdp(audio(5100)));
        return ue.gets(183, invite);
    }
}
