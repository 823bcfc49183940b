package org.eatf.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eatf.callcontrol.identity.ServiceUrn;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.lab.scenario.RouteCheck;
import org.eatf.lab.scenario.Scenario;
import org.eatf.lab.scenario.Verdict;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keeps the lab from a real PSAP when there are proxies, or two nodes. */
@Timeout(60)
class DispatcherTest {
    private ScriptedEatf dispatcher;
    private ScriptedEatf node;
    private Lab lab;

    @BeforeEach
    void open() throws IOException {
        dispatcher = new ScriptedEatf(InetAddress.getLoopbackAddress());
        node = new ScriptedEatf(InetAddress.getByName("127.0.0.2"));
        lab = Lab.open(LabSetup.towards(dispatcher.address()));
    }

    @AfterEach
    void close() {
        lab.close();
        dispatcher.close();
        node.close();
    }

    @ParameterizedTest
    @CsvSource({"1, once", "2, twice"})
    void pastAProxyCallsHaveNoHopToSpareAndNameNoEmergencyService(int proxies, String words) throws IOException {
        assertThat(passRouteCheck(proxies).toString())
                .startsWith("PASS route-check: a call came back to the lab's own PSAP past a proxy " + words);

        for (Scenario scenario : Scenario.values()) {
            CompletableFuture<Verdict> verdict = playing(() -> scenario.play(lab));
            SipMessage invite = next(dispatcher, "INVITE");
            dispatcher.send(invite.response(488, "t"));
            verdict.join();

            assertThat(invite.toString()).doesNotContain("urn:service");
            if (scenario == Scenario.UNKNOWN_DEVICE) {
                assertThat(invite.text("max-forwards")).isEqualTo("3");
            } else {
                assertThat(invite.requestUri()).matches("sip:\\w+@lab\\.invalid");
                assertThat(ServiceUrn.isEcall(invite.requestUri())).isEqualTo(scenario == Scenario.ECALL);
                assertThat(invite.text("max-forwards")).isEqualTo(Integer.toString(proxies + 1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"tel:112", "sip:112@ims.invalid;user=phone", "sip:112@lab.invalid", "urn:service:sos.police"})
    void norDoesACallerOfOnesOwn(String service) throws IOException {
        lab.passProxies(1);
        CompletableFuture<Verdict> verdict =
                playing(() -> Scenario.TRANSFER.play(lab, Caller.any().dialling(service)));
        SipMessage invite = dispatcher.next();
        dispatcher.send(invite.response(483, "t"));

        assertThat(invite.toString()).doesNotContain(service);
        assertThat(verdict.join().reason()).endsWith("give every node the same eatf.sip.dispatcher");
    }

    @Test
    void aLongerPathIsNotTriedAndIsExplained() throws IOException {
        CompletableFuture<Verdict> verdict = playing(() -> RouteCheck.play(lab));
        List<String> tried = refuseForHops(3);

        assertThat(tried).containsExactly("1", "2", "3");
        assertThat(verdict.join().toString()).startsWith("FAIL").contains("got 483", "a loop", "eatf.sip.advertise");
        assertThatThrownBy(() -> lab.passProxies(3)).hasMessageContaining("from 0 to 2");
    }

    @ParameterizedTest
    @CsvSource({"403, eatf.sip.trusted-peers", "404, another server", "482, came to a node twice", "503, draining"})
    void anotherRefusalEndsTheCheckAndSaysWhatToTry(int status, String advice) throws IOException {
        CompletableFuture<Verdict> verdict = playing(() -> RouteCheck.play(lab));
        refuseForHops(1);
        dispatcher.send(next(dispatcher, "INVITE").response(status, "t"));

        assertThat(verdict.join().toString()).startsWith("FAIL").contains("got " + status, advice);
    }

    @Test
    void aCallThatComesBackWithAHopToSpareFailsTheCheck() throws IOException {
        CompletableFuture<Verdict> verdict = playing(() -> RouteCheck.play(lab));
        refuseForHops(1);
        SipMessage invite = next(dispatcher, "INVITE");
        SipMessage anchored = anchored(invite).with("Max-Forwards", "1");
        node.send(anchored.toString(), dispatcher.labAddress());
        SipMessage refusal = next(node, "603");
        node.send(Transactions.sameTransaction("ACK", anchored).with("To", refusal.text("to")));

        assertThat(verdict.join().toString()).startsWith("FAIL").contains("fewer hops than were counted");
    }

    @Test
    void anUnnamedHostIsHeardOnlyForARequestOfTheLabsOwnCall() throws IOException {
        lab.passProxies(2);
        CompletableFuture<Verdict> verdict = playing(() -> Scenario.TRANSFER.play(lab));
        SipMessage invite = dispatcher.next();
        node.send(invite.response(486, "t").toString(), dispatcher.labAddress());
        node.send(anchored(invite).without("route").toString(), dispatcher.labAddress());
        dispatcher.send(invite.response(488, "t"));

        assertThat(verdict.join().reason()).contains("got 488");
        assertThat(node.hearsNothing()).isTrue();
    }

    @Test
    void theMscAloneCallsTheSecondNode() throws IOException {
        try (Lab two = Lab.open(lab.setup().transferAt(node.address()))) {
            CompletableFuture<Verdict> verdict = playing(() -> Scenario.UNKNOWN_DEVICE.play(two));
            SipMessage transfer = node.next();
            node.send(transfer.response(480, "t"));
            assertThat(verdict.join().passed()).isTrue();
            assertThat(transfer.text("max-forwards")).isEqualTo("3");
            assertThat(dispatcher.hearsNothing()).isTrue();

            verdict = playing(() -> Scenario.TRANSFER.play(two));
            SipMessage emergency = dispatcher.next();
            dispatcher.send(emergency.response(488, "t"));
            assertThat(verdict.join().reason()).contains("INVITE urn:service:sos got 488");
            assertThat(emergency.text("max-forwards")).isEqualTo("1");
        }
    }

    /** The node sends to the lab from a host of its own, and is answered there. */
    private Verdict passRouteCheck(int proxies) throws IOException {
        CompletableFuture<Verdict> verdict = playing(() -> RouteCheck.play(lab));
        refuseForHops(proxies);
        SipMessage invite = next(dispatcher, "INVITE");
        SipMessage anchored = anchored(invite);
        node.send(anchored.toString(), dispatcher.labAddress());
        SipMessage ok = next(node, "200");
        node.send(inDialog("ACK", 1, anchored, ok));
        dispatcher.send(invite.response(200, "t")
                .plus("Record-Route", anchored.text("record-route"))
                .plus(invite.headers("record-route"))
                .plus(ok.headers("contact"))
                .withBody(ok.text("content-type"), ok.body()));
        dispatcher.send(next(dispatcher, "BYE").response(200, ""));
        node.send(inDialog("BYE", 2, anchored, ok));
        return verdict.join();
    }

    private static SipMessage inDialog(String method, int cseq, SipMessage invite, SipMessage ok) {
        return SipMessage.request(method, ok.text("contact").replaceAll("[<>]", ""))
                .plus("Via", invite.text("via") + method)
                .plus("Max-Forwards", "70")
                .plus("Route", ok.firstItem("record-route"))
                .plus("From", invite.text("from"))
                .plus("To", ok.text("to"))
                .plus("Call-ID", invite.callId())
                .plus("CSeq", cseq + " " + method);
    }

    private SipMessage anchored(SipMessage invite) {
        return invite.with("Call-ID", "remote")
                .with("Max-Forwards", "0")
                .with("Route", invite.items("route").get(1))
                .with("Record-Route", invite.firstItem("route"))
                .with("Via", "SIP/2.0/UDP " + Addresses.format(node.address()) + ";branch=z9hG4bKnode");
    }

    /** Gives the Max-Forwards of each INVITE. */
    private List<String> refuseForHops(int times) throws IOException {
        List<String> tried = new ArrayList<>();
        while (tried.size() < times) {
            SipMessage invite = next(dispatcher, "INVITE");
            assertThat(invite.requestUri()).isEqualTo(RouteCheck.SERVICE);
            tried.add(invite.text("max-forwards"));
            dispatcher.send(invite.response(483, "t"));
        }
        return tried;
    }

    private static SipMessage next(ScriptedEatf at, String methodOrStatus) throws IOException {
        while (true) {
            SipMessage message = at.nextNew();
            if (methodOrStatus.equals(message.isRequest() ? message.method() : Integer.toString(message.status()))) {
                return message;
            }
        }
    }

    private static CompletableFuture<Verdict> playing(Supplier<Verdict> script) {
        return CompletableFuture.supplyAsync(script, task -> new Thread(task).start());
    }
}
