package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eatf.sip.Samples.as;
import static org.eatf.sip.Samples.branch;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.response;

import java.util.List;
import javax.sip.ClientTransaction;
import javax.sip.ResponseEvent;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One adaptor sends an INVITE and stops. A second, on another port and without DNS records, goes on with it. */
class ResumedInviteTest {
    @RegisterExtension
    final Rig first = new Rig();

    @RegisterExtension
    final Rig second = new Rig();

    @Test
    void theCancelAndTheAckGoToTheChosenServerWithTheViaThatItKnows() throws Exception {
        first.start();
        Peer busy = first.peer();
        Peer chosen = first.peer();
        first.dns.add("_sip._udp.psap.test 60 SRV 1 0 " + busy.port() + " host.test.");
        first.dns.add("_sip._udp.psap.test 60 SRV 2 0 " + chosen.port() + " host.test.");
        first.dns.add("host.test 60 A 127.0.0.1");
        String request = outgoing("INVITE", "sip:psap.test");
        ClientTransaction original = first.send(request);
        busy.answer(response(busy.receive(), 503));
        String invite = chosen.receive();
        assertThat(branch(invite)).isNotEqualTo(branch(request));
        chosen.answer(response(invite, 180));
        first.nextResponse();

        String firstAddress = first.hostPort();
        InviteTransaction state = stopFirst(original);
        assertThat(state.returnAddress()).isEqualTo(firstAddress);
        second.start();
        resume(request, state);
        second.send(as("CANCEL", request));
        assertThat(chosen.receive()).isEqualTo(as("CANCEL", invite));
        chosen.answer(response(as("CANCEL", invite), 200));
        assertThat(second.nextResponse()).contains("1 CANCEL");
        for (int i = 0; i < 2; i++) {
            chosen.answer(response(invite, 487));
            assertThat(chosen.receive())
                    .startsWith("ACK")
                    .contains("Via: " + header(invite, "Via") + "\r\n", "tag=answer");
        }
        assertThat(branch(expect(487))).isEqualTo(branch(request));
        second.expectNothingElse(chosen);
    }

    @Test
    void anInviteThatTookTcpForItsSizeIsCancelledOnANewConnection() throws Exception {
        first.start();
        Peer peer = first.peer().takingConnections();
        String request = Samples.withBody(outgoing("INVITE", peer.uri()), "x".repeat(1400));
        ClientTransaction original = first.send(request);
        Peer.Line old = peer.accept();
        String invite = old.receive();
        old.send(response(invite, 100));
        first.nextResponse();

        second.start();
        resume(request, stopFirst(original));
        second.provider().getNewClientTransaction(original.createCancel()).sendRequest();
        Peer.Line line = peer.accept();
        String via = "Via: " + header(invite, "Via") + "\r\n";
        assertThat(line.receive()).startsWith("CANCEL").contains(via);
        line.send(response(invite, 487));
        assertThat(line.receive()).startsWith("ACK").contains(via);
        expect(487);
    }

    @Test
    void throughADispatcherTheServerCannotTellTheTwoApart() throws Exception {
        Peer dispatcher = first.peer();
        Peer server = first.peer();
        first.start(config -> config.behind(dispatcher.address()), "127.0.0.1");
        second.start(config -> config.behind(dispatcher.address()), "127.0.0.1");
        String request = outgoing("INVITE", server.uri() + ";transport=tcp");
        ClientTransaction original = first.send(request);
        String invite = dispatcher.receive();
        String route = "<sip:127.0.0.1:" + server.port() + ";transport=tcp;lr>";
        assertThat(header(invite, "Route")).isEqualTo(route);
        assertThat(header(invite, "Via"))
                .startsWith("SIP/2.0/UDP 127.0.0.1:" + dispatcher.port() + ";")
                .endsWith(";rport");
        dispatcher.answer(response(invite, 180));
        first.nextResponse();
        String firstAddress = first.hostPort();
        InviteTransaction state = stopFirst(original);
        assertThat(state.returnAddress()).isEmpty();

        transactions().resume(SipMessage.parse(request), state, true);
        assertThat(dispatcher.receive().replace(second.hostPort(), firstAddress))
                .isEqualTo(invite);
        second.send(as("CANCEL", request));
        String cancel = dispatcher.receive();
        dispatcher.answer(response(invite, 487));
        String ack = dispatcher.receive();

        assertThat(List.of(cancel, ack)).allSatisfy(sent -> {
            assertThat(header(sent, "Via")).isEqualTo(header(invite, "Via"));
            assertThat(sent).containsOnlyOnce(route);
        });
        assertThat(ack).startsWith("ACK");
    }

    @Test
    void onlyAnInitialInviteGoesThroughTheDispatcher() throws Exception {
        Peer dispatcher = first.peer();
        Peer server = first.peer();
        first.start(config -> config.behind(dispatcher.address()), "127.0.0.1");

        first.send(outgoing("OPTIONS", server.uri()));
        assertThat(server.receive()).startsWith("OPTIONS").doesNotContain("Route:");
        first.send(outgoing("INVITE", server.uri()).replaceFirst("(?m)^To: .*", "$0;tag=known"));
        assertThat(server.receive()).startsWith("INVITE").doesNotContain("Route:");
    }

    @Test
    void aFailureThatCameByAnotherWayIsAcknowledged() throws Exception {
        second.start();
        Peer peer = second.peer();
        String request = outgoing("INVITE", peer.uri());
        resume(request, ringing(request, "UDP 127.0.0.1:" + peer.port()));

        transactions().conclude(SipMessage.parse(response(request, 486)));

        assertThat(peer.receive()).startsWith("ACK").contains("Via: SIP/2.0/UDP 127.0.0.1:9;", "tag=answer");
        expect(486);
    }

    @Test
    void a503ThatCameByAnotherWayHasEndedTheCallSoNoOtherServerIsTried() throws Exception {
        first.start();
        Peer busy = first.peer();
        Peer other = first.peer();
        first.dns.add("_sip._udp.psap.test 60 SRV 1 0 " + busy.port() + " host.test.");
        first.dns.add("_sip._udp.psap.test 60 SRV 2 0 " + other.port() + " host.test.");
        first.dns.add("host.test 60 A 127.0.0.1");
        first.send(outgoing("INVITE", "sip:psap.test"));

        ((InviteTransactions) first.provider()).conclude(SipMessage.parse(response(busy.receive(), 503)));

        assertThat(first.nextResponse()).startsWith("SIP/2.0 503");
        first.expectNothingElse(other);
    }

    @Test
    void theFailureOfAnInviteThatAnotherProcessReceivedIsRepeatedUntilItsAck() throws Exception {
        second.startWithT1(50);
        Peer peer = second.peer();
        String invite = peer.request("INVITE");

        second.respond(response(invite, 486));
        assertThat(List.of(peer.receive(), peer.receive())).containsOnly(response(invite, 486));
        peer.send(as("ACK", invite), second.address());
        String marker = peer.request("OPTIONS");
        peer.send(marker, second.address());

        assertThat(second.nextRequest()).as("the transaction has taken the ACK").isEqualTo(marker);
    }

    @Test
    void aCancelledInviteWhoseResponsesGoElsewhereTimesOut() throws Exception {
        second.startWithT1(5);
        Peer peer = second.peer();
        String request = outgoing("INVITE", peer.uri());
        resume(request, ringing(request, "UDP 127.0.0.1:" + peer.port()));
        second.send(as("CANCEL", request));
        assertThat(peer.receive()).startsWith("CANCEL");
        assertThat(List.of(second.next(TimeoutEvent.class), second.next(TimeoutEvent.class)))
                .extracting(
                        timeout -> timeout.getClientTransaction().getRequest().getMethod())
                .containsExactlyInAnyOrder("INVITE", "CANCEL");
        assertThat(second.adaptor.transactions()).isZero();
    }

    @Test
    void aTransportThatThisAdaptorLacksIsReportedAndNothingIsSentInTheClear() throws Exception {
        second.start();
        Peer peer = second.peer();
        String request = outgoing("INVITE", peer.uri());
        resume(request, ringing(request, "TLS 127.0.0.1:" + peer.port()));
        assertThat(second.next(TimeoutEvent.class).getTimeout()).isEqualTo(Timeout.RETRANSMIT);
        assertThat(second.tapped).isEmpty();
    }

    @Test
    void aStateThatDoesNotFitTheRequestIsRefusedByName() throws Exception {
        second.start();
        Peer peer = second.peer();
        String request = outgoing("INVITE", peer.uri());
        InviteTransaction state = ringing(request, "UDP 127.0.0.1:" + peer.port());
        assertThatThrownBy(() -> resume(outgoing("INVITE", peer.uri()), state))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("branch");
        assertThatThrownBy(() -> resume(as("BYE", request), state)).hasMessageContaining("Only an INVITE");
        InviteTransaction named = ringing(request, "UDP psap.test:5060");
        assertThatThrownBy(() -> resume(request, named)).hasMessageContaining("IP address");
    }

    /** Written out, since stored calls hold it so. */
    private static InviteTransaction ringing(String request, String server) {
        return new InviteTransaction("127.0.0.1:9", server + " - SIP/2.0/UDP 127.0.0.1:9;branch=" + branch(request));
    }

    private InviteTransaction stopFirst(ClientTransaction transaction) {
        first.adaptor.deactivate();
        return ((InviteTransactions.Described) transaction).described();
    }

    private InviteTransactions transactions() {
        return (InviteTransactions) second.provider();
    }

    private void resume(String request, InviteTransaction state) {
        transactions().resume(SipMessage.parse(request), state, false);
    }

    private String expect(int status) throws InterruptedException {
        ResponseEvent event = second.next(ResponseEvent.class);
        assertThat(event.getResponse().getStatusCode()).isEqualTo(status);
        assertThat(event.getClientTransaction()).isNotNull();
        return event.getResponse().toString();
    }
}
