package org.eatf.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.scenario.RouteCheck;
import org.eatf.lab.scenario.Scenario;
import org.eatf.lab.scenario.Verdict;
import org.eatf.lab.wire.Transport;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The lab against something that is no working EATF. The tests in the ear module play it against the real one. */
@Timeout(60)
class LabTest {

    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private ScriptedEatf eatf;
    private Lab lab;

    @BeforeEach
    void open() throws IOException {
        eatf = new ScriptedEatf(LOOPBACK);
        lab = Lab.open(LabSetup.towards(eatf.address()));
    }

    @AfterEach
    void close() {
        lab.close();
        eatf.close();
    }

    private CompletableFuture<Verdict> play(Scenario scenario) {
        return CompletableFuture.supplyAsync(() -> scenario.play(lab), task -> new Thread(task).start());
    }

    private static SipMessage answerOfAnUnknownPeer(SipMessage invite, int status, String contact) {
        return invite.response(status, "unknown")
                .plus(invite.headers("record-route"))
                .plus("Contact", contact);
    }

    /** The INVITE as a B2BUA would send it on, but for what the test changes. */
    private SipMessage anchored(SipMessage invite) {
        String self = Addresses.format(eatf.address());
        return invite.with("Via", "SIP/2.0/UDP " + self + ";branch=z9hG4bKanchored")
                .with("Route", invite.items("route").get(1))
                .with("Record-Route", "<sip:" + self + ";lr>")
                .with("Call-ID", "remote")
                .with("Max-Forwards", "0");
    }

    @Test
    void anEmergencyCallIsRoutedBackToTheLabAndCannotPassAnotherProxy() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.TRANSFER);
        SipMessage invite = eatf.next();
        eatf.send(invite.response(404, "t"));

        assertThat(invite.items("route"))
                .hasSize(2)
                .last()
                .asString()
                .endsWith("@" + Addresses.format((InetSocketAddress) eatf.labAddress()) + ";lr>");
        assertThat(invite.text("max-forwards")).isEqualTo("1");
        assertThat(invite.text("contact")).contains("urn:gsma:imei:00101000-");
        assertThat(verdict.join().reason())
                .isEqualTo("the UE's INVITE urn:service:sos got 404 Not Found and did not reach the lab's PSAP");
    }

    @Test
    void anInviteIsRepeatedUntilItIsHeardAndEachCopyOfItsFailureIsAcknowledged() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.UNKNOWN_DEVICE);
        SipMessage invite = eatf.next();
        assertThat(eatf.next()).isEqualTo(invite);

        eatf.send(invite.response(480, "t"));
        SipMessage ack = eatf.nextNew();
        assertThat(verdict.join().passed()).isTrue();
        eatf.send(invite.response(480, "t"));

        assertThat(ack.method()).isEqualTo("ACK");
        assertThat(ack.branch()).isEqualTo(invite.branch());
        assertThat(eatf.next()).isEqualTo(ack);
    }

    @Test
    void aCallThatRingsSomewhereElseIsCancelledAtOnce() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.TRANSFER);
        SipMessage invite = eatf.next();
        eatf.send(answerOfAnUnknownPeer(invite, 180, "<sip:unknown@unknown.invalid>"));

        SipMessage cancel = eatf.nextNew();
        eatf.send(cancel.response(200, "unknown"));
        eatf.send(invite.response(487, "unknown"));

        assertThat(cancel.method()).isEqualTo("CANCEL");
        assertThat(eatf.nextNew().method()).isEqualTo("ACK");
        assertThat(verdict.join().toString())
                .isEqualTo("FAIL transfer: the UE's INVITE urn:service:sos got 180 Ringing and did not reach the lab's"
                        + " PSAP");
    }

    @Test
    void aCallThatAnUnknownPeerAnswersIsHungUpThroughTheEatfWhateverTheContactSays() throws IOException {
        try (ScriptedEatf unknown = new ScriptedEatf(LOOPBACK)) {
            CompletableFuture<Verdict> verdict = CompletableFuture.supplyAsync(() -> RouteCheck.play(lab));
            SipMessage invite = eatf.next();
            eatf.send(answerOfAnUnknownPeer(invite, 200, "<sip:" + Addresses.format(unknown.address()) + ">"));

            assertThat(eatf.nextNew().method()).isEqualTo("ACK");
            SipMessage bye = eatf.nextNew();
            eatf.send(bye.response(200, ""));

            assertThat(bye.method()).isEqualTo("BYE");
            assertThat(invite.requestUri()).isEqualTo("sip:route-check@lab.invalid");
            assertThat(verdict.join().passed()).isFalse();
            assertThat(unknown.hearsNothing()).isTrue();
        }
    }

    @Test
    void aPlainProxyIsNotTakenForAnEatf() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.TRANSFER);
        SipMessage invite = eatf.next();
        SipMessage proxied = anchored(invite).with("Call-ID", invite.callId());
        eatf.send(proxied);

        assertThat(eatf.nextNew().status()).isEqualTo(100);
        SipMessage refusal = eatf.nextNew();
        eatf.send(Transactions.sameTransaction("ACK", proxied).with("To", refusal.text("to")));

        assertThat(refusal.status()).isEqualTo(603);
        assertThat(verdict.join().reason()).endsWith("a proxy passed it on, and no EATF anchored it");
    }

    @Test
    void thePsapRepeatsItsAnswerAndAbsorbsARepeatedInvite() throws IOException {
        LabCall call = lab.call(Caller.numbered(1));
        CompletableFuture<Void> dialled = CompletableFuture.runAsync(call::dial);
        SipMessage invite = eatf.next();
        eatf.send(anchored(invite));
        eatf.send(anchored(invite));
        dialled.join();
        eatf.send(invite.response(500, "t"));
        SipMessage ok = call.psap().accept(call.offered());

        int copies = 0;
        while (copies < 2) {
            copies += eatf.next().equals(ok) ? 1 : 0;
        }

        call.expectQuiet(Duration.ZERO);
        assertThat(call.flow().messages())
                .filteredOn(message -> !message.towardsEatf() && message.role() == Role.PSAP)
                .hasSize(2);
        eatf.send(SipMessage.request("ACK", "sip:wrong")
                .plus(anchored(invite).without("route").without("cseq").headers())
                .with("To", ok.text("to"))
                .plus("CSeq", "1 ACK"));
        assertThatThrownBy(() -> call.psap().expect("ACK"))
                .hasMessageContaining("its Request-URI is sip:wrong, not the Contact");
        CompletableFuture<Boolean> ended = CompletableFuture.supplyAsync(call::abandon);
        SipMessage bye = eatf.nextNew();
        while (!bye.is("BYE")) {
            bye = eatf.nextNew();
        }
        eatf.send(bye.response(200, ""));
        assertThat(ended.join()).isTrue();
    }

    @Test
    void aRealCallThatStraysToTheLabIsNeverAnswered() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.TRANSFER);
        SipMessage invite = eatf.next();
        eatf.send(anchored(invite).without("route"));

        assertThat(eatf.nextNew().status()).isEqualTo(503);
        eatf.send(invite.response(503, "t"));
        assertThat(verdict.join().passed()).isFalse();
    }

    @Test
    void anotherHostIsNeitherBelievedNorAnswered() throws IOException {
        try (ScriptedEatf other = new ScriptedEatf(InetAddress.getByName("127.0.0.2"))) {
            CompletableFuture<Verdict> verdict = play(Scenario.UNKNOWN_DEVICE);
            SipMessage invite = eatf.next();
            other.send(invite.response(480, "t").toString(), eatf.labAddress());
            other.send(invite.toString(), eatf.labAddress());
            eatf.send(invite.response(404, "t"));

            assertThat(verdict.join().reason()).endsWith("but got 404");
            assertThat(other.hearsNothing()).isTrue();
        } catch (BindException e) {
            abort("127.0.0.2 is no address of this host");
        }
    }

    @Test
    void aWrongContentLengthFailsTheScenario() throws IOException {
        CompletableFuture<Verdict> verdict = play(Scenario.UNKNOWN_DEVICE);
        SipMessage invite = eatf.next();
        eatf.send(invite.response(480, "t") + "junk", eatf.labAddress());

        assertThat(verdict.join().reason()).endsWith("its Content-Length is not the 4 bytes of its body");
    }

    @Test
    void silenceNamesTheAddress() {
        try (Lab withShortTimeout = Lab.open(lab.setup().timeout(Duration.ofMillis(200)))) {
            assertThat(RouteCheck.play(withShortTimeout).toString())
                    .isEqualTo("FAIL route-check: the UE got no response from " + Addresses.format(eatf.address())
                            + " within 200 ms");
        }
    }

    @Test
    void aRefusedConnectionNamesTheAddress() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(LOOPBACK, 0));
            InetSocketAddress address = (InetSocketAddress) notListening.getLocalSocketAddress();
            try (Lab tcp = Lab.open(LabSetup.towards(address).over(Transport.TCP))) {
                assertThat(RouteCheck.play(tcp).reason())
                        .startsWith("the UE cannot send to the EATF at " + Addresses.format(address) + " over TCP");
            }
        }
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatThrownBy(() -> Lab.open(lab.setup().listenOn(lab.setup().ecscf(), eatf.address())))
                .isInstanceOf(LabFailure.class)
                .hasMessageStartingWith("the lab cannot listen on " + Addresses.format(eatf.address()));
    }
}
