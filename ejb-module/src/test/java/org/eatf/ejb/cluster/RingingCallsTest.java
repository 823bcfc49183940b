package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;

/** Calls that are not answered when their process goes, over real sockets. */
class RingingCallsTest extends ClusterFixture {
    private SipMessage invite;
    private SipMessage forwarded;

    @Test
    void afterARestartTheCallIsAnsweredAndTransferred() throws Exception {
        TestNode node = restart(ring(start("alone", null)));

        psap.answers(forwarded, node);

        ue.gets(200);
        ue.sends(node, "ACK");
        psap.accepts("ACK");
        transferAndEnd(node, node);
    }

    @Test
    void afterARestartItsRefusalIsRelayedAndAcknowledged() throws Exception {
        TestNode node = restart(ring(start("alone", null)));

        psap.send(node.sip, forwarded.response(486, "psap"));

        ue.gets(486);
        assertThat(psap.gets("ACK").text("via")).isEqualTo(forwarded.text("via"));
    }

    @Test
    void afterARestartItIsCancelled() throws Exception {
        TestNode node = restart(ring(start("alone", null)));

        ue.send(
                node.sip,
                SipMessage.request("CANCEL", invite.requestUri())
                        .plus(invite.without("CSeq").withoutBody().headers())
                        .plus("CSeq", invite.cseq() + " CANCEL"));

        assertThat(psap.gets("CANCEL").text("via")).isEqualTo(forwarded.text("via"));
        psap.send(node.sip, forwarded.response(487, "psap"));
        psap.gets("ACK");
        ue.gets(200);
        ue.gets(487);
    }

    @Test
    void aNodeThatCannotHearThePsapEndsTheCallOnBothLegs() throws Exception {
        TestNode first = member(0, SECRET);
        member(1, SECRET);

        ring(first).close();

        ue.gets(480);
        assertThat(psap.gets("CANCEL").text("via")).isEqualTo(forwarded.text("via"));
    }

    @Test
    void anAnswerThatNoNodeHasACallForGetsItsAckAndItsBye() throws Exception {
        TestNode node = member(0, SECRET);
        String ownTag = UUID.randomUUID().toString().replace("-", "") + "0".repeat(12);
        SipMessage forgotten = SipMessage.request("INVITE", "urn:service:sos")
                .plus("Via", "SIP/2.0/UDP 127.0.0.1:" + node.sip.getPort() + ";branch=z9hG4bKforgotten")
                .plus("From", "<sip:caller@ims.example>;tag=" + ownTag)
                .plus("To", "<urn:service:sos>")
                .plus("Call-ID", "forgotten")
                .plus("CSeq", "1 INVITE");

        // It is repeated until the node knows that the missing member's port refuses.
        await().atMost(TIMEOUT).pollInterval(Duration.ofMillis(200)).until(() -> {
            psap.answers(forgotten, node);
            return psap.hasMessageWithin(Duration.ofMillis(200));
        });

        psap.gets("ACK");
        psap.gets("BYE");
    }

    /** The next hop says only 100, as a PSAP's queue may. The OPTIONS shows that the node has dealt with it. */
    private TestNode ring(TestNode node) throws IOException {
        invite = ue.dials(node, psap);
        forwarded = psap.gets("INVITE");
        psap.send(node.sip, forwarded.response(100, ""));
        Party pinging = party();
        pinging.sends(node, "OPTIONS");
        pinging.gets(200);
        return node;
    }

    private TestNode restart(TestNode node) throws Exception {
        node.close();
        return keep(new TestNode(
                node.sip,
                ties -> Keeping.of(folder.resolve("alone"), null, ties),
                Duration.ofMillis(300),
                () -> false));
    }
}
