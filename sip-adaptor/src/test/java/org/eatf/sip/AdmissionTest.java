package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eatf.sip.Samples.as;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.response;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.eatf.sip.admission.AdmissionRules;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.TrustedPeers;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdmissionTest {
    private static final String E_STN_SR = "tel:+15555550199";

    @RegisterExtension
    final Rig rig = new Rig();

    private volatile boolean full;
    private volatile TrustedPeers transferPeers = TrustedPeers.LOOPBACK;
    private Peer peer;

    @BeforeEach
    void start() throws IOException {
        AdmissionRules rules =
                new AdmissionRules(E_STN_SR::equals, source -> transferPeers.contains(source), () -> full);
        rig.start(config -> config.admitting(rules), "127.0.0.1");
        peer = rig.peer();
    }

    @ParameterizedTest
    @ValueSource(strings = {"urn:service:sos", "tel:112", "sip:psap@example.net"})
    void aFullNodeRefusesAnyNewCallWithoutStateAndSwallowsTheAck(String uri) throws Exception {
        full = true;
        String invite = inviteTo(uri);
        String refusal = answerTo(invite);
        assertThat(refusal).startsWith("SIP/2.0 503").doesNotContain("Retry-After");
        peer.send(as("ACK", invite).replace("To: <urn:service:sos>", "To: " + header(refusal, "To")), rig.address());

        assertThat(rig.adaptor.transactions()).isZero();
        assertThat(rig.shed).extracting(WireMessage::text).containsExactly(invite, refusal);
        rig.expectNothingElse(peer);
        assertThat(rig.tapped).allMatch(message -> message.text().contains("OPTIONS"));
    }

    @ParameterizedTest
    @ValueSource(strings = {";tag=\"\"", ";tag=", ";tag"})
    void anEmptyToTagDoesNotGetANewCallPastShedding(String tag) throws Exception {
        full = true;
        String invite = peer.request("INVITE");
        String refusal = answerTo(invite.replace("To: <urn:service:sos>", "To: <urn:service:sos>" + tag));
        assertThat(refusal).startsWith("SIP/2.0 503");

        peer.send(as("ACK", invite).replace("To: <urn:service:sos>", "To: " + header(refusal, "To")), rig.address());
        rig.expectNothingElse(peer);
    }

    @Test
    void aRepeatGetsTheAnswerOfItsOriginalThoughTheLoadHasChanged() throws Exception {
        String admitted = peer.request("INVITE");
        assertThat(answerTo(admitted)).startsWith("SIP/2.0 100");
        full = true;
        assertThat(answerTo(admitted)).startsWith("SIP/2.0 100");
        rig.respond(response(admitted, 200));
        assertThat(peer.receive()).startsWith("SIP/2.0 200");
        peer.send(admitted, rig.address());

        String refused = peer.request("INVITE");
        String refusal = answerTo(refused);
        assertThat(header(refusal, "Call-ID")).isEqualTo(header(refused, "Call-ID"));
        full = false;
        assertThat(answerTo(refused)).isEqualTo(refusal).startsWith("SIP/2.0 503");
        assertThat(answerTo(refused.replace("z9hG4bK", "z9hG4bKanew"))).startsWith("SIP/2.0 100");
        assertThat(rig.count(Counter.REFUSED_FOR_OVERLOAD)).isOne();
    }

    @Test
    void transfersAndRequestsInADialogAreNeverShed() throws Exception {
        full = true;
        rig.queueDelay = Duration.ofMinutes(1);
        for (String request : List.of(
                inviteTo(E_STN_SR),
                inDialog(peer.request("INVITE")),
                inDialog(peer.request("ACK")),
                inDialog(peer.request("BYE")),
                peer.request("CANCEL"))) {
            peer.send(request, rig.address());
            assertThat(rig.nextRequest()).isEqualTo(request);
        }
    }

    @Test
    void aStandingQueueShedsCallsUntilItHasGone() throws Exception {
        rig.queueDelay = Duration.ofMinutes(1);
        assertThat(answerTo(peer.request("INVITE"))).startsWith("SIP/2.0 100");
        awaitAnswer("SIP/2.0 503");
        rig.queueDelay = Duration.ZERO;
        awaitAnswer("SIP/2.0 100");
    }

    @Test
    void aTrustedPeerOffTheTransferListMayCallButNotTransfer() throws Exception {
        transferPeers = TrustedPeers.of(List.of("127.0.0.2"));
        String transfer = inviteTo(E_STN_SR);
        String refusal = answerTo(transfer);
        assertThat(refusal).startsWith("SIP/2.0 403");
        assertThat(rig.tapped).extracting(WireMessage::text).containsExactly(transfer, refusal);
        assertThat(answerTo(inDialog(inviteTo(E_STN_SR)))).startsWith("SIP/2.0 403");
        assertThat(rig.count(Counter.FORBIDDEN_TRANSFERS)).isEqualTo(2);
        assertThat(rig.adaptor.transactions()).isZero();

        String call = peer.request("INVITE");
        assertThat(answerTo(call)).startsWith("SIP/2.0 100");
        assertThat(rig.nextRequest()).isEqualTo(call);
    }

    private void awaitAnswer(String start) {
        await().atMost(Duration.ofMillis(Peer.TIMEOUT_MS))
                .until(() -> answerTo(peer.request("INVITE")).startsWith(start));
    }

    private String answerTo(String request) throws IOException {
        peer.send(request, rig.address());
        return peer.receive();
    }

    private String inviteTo(String uri) {
        return peer.request("INVITE").replace("INVITE urn:service:sos", "INVITE " + uri);
    }

    private static String inDialog(String request) {
        return request.replace("To: <urn:service:sos>", "To: <urn:service:sos>;tag=1");
    }
}
