package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eatf.sip.Samples.as;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.response;

import java.util.List;
import javax.sip.ClientTransaction;
import javax.sip.ResponseEvent;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import org.eatf.sip.wire.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientTransactionTest {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void everyResponseComesUpInOrderWithRepeatedAndForked2xx() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        ClientTransaction transaction = rig.send(outgoing("INVITE", peer.uri()));
        String invite = peer.receive();
        String ok = response(invite, 200);
        List<String> responses =
                List.of(response(invite, 100), response(invite, 180), ok, ok, ok.replace("tag=answer", "tag=fork"));
        for (String response : responses) {
            peer.send(response, rig.address());
        }
        List<String> names = List.of("TRYING", "PROVISIONAL", "SUCCESS", "SUCCESS", "SUCCESS");
        for (int i = 0; i < responses.size(); i++) {
            Rig.Fired fired = rig.next();
            ResponseEvent event = (ResponseEvent) fired.event();
            assertThat(fired.type().name()).isEqualTo("javax.sip.message.Response." + names.get(i));
            assertThat(event.getResponse()).hasToString(responses.get(i));
            assertThat(event.getClientTransaction()).isSameAs(i < 3 ? transaction : null);
        }
    }

    @Test
    void aFailureIsAcknowledgedWithTheInvitesRoutesEachTimeAndComesUpOnce() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        String routes = "Route: <sip:" + peer.hostPort() + ";lr;>\r\nRoute: <sip:far.example;lr>";
        rig.send(outgoing("INVITE", "urn:service:sos", routes));
        String invite = peer.receive();
        for (int i = 0; i < 2; i++) {
            peer.send(response(invite, 486), rig.address());
            assertThat(peer.receive())
                    .startsWith("ACK urn:service:sos SIP/2.0\r\nVia: " + header(invite, "Via") + "\r\n")
                    .contains(routes, "To: <urn:service:sos>;tag=answer", "CSeq: 1 ACK", header(invite, "From"));
        }
        assertThat(rig.nextResponse()).isEqualTo(response(invite, 486));
        rig.expectNothingElse(peer);
    }

    @Test
    void aRepeatedAnswerToAByeComesUpOnce() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        rig.send(outgoing("BYE", peer.uri()));
        String ok = response(peer.receive(), 200);
        peer.send(ok, rig.address());
        peer.send(ok, rig.address());
        assertThat(rig.nextResponse()).isEqualTo(ok);
        rig.expectNothingElse(rig.peer());
    }

    @ParameterizedTest
    @CsvSource({"INVITE, 6", "BYE, 10"})
    void anUnansweredRequestIsRepeatedAndThenTimesOutOnce(String method, int leastCopies) throws Exception {
        rig.startWithT1(5);
        Peer peer = rig.peer();
        String request = outgoing(method, peer.uri());
        rig.send(request);
        TimeoutEvent timeout = rig.next(TimeoutEvent.class);
        assertThat(timeout.getTimeout()).isEqualTo(Timeout.TRANSACTION);
        assertThat(timeout.getClientTransaction().getRequest()).hasToString(request);
        assertThat(rig.count(Counter.SENT)).isBetween((long) leastCopies, leastCopies + 1L);
        assertThat(peer.receive()).isEqualTo(peer.receive());
        assertThat(rig.adaptor.transactions()).isZero();
        rig.expectNothingElse(rig.peer());
    }

    @Test
    void aRingingInviteOutlastsTheTimeoutButEndsOneTimeoutAfterItsCancel() throws Exception {
        rig.startWithT1(25);
        Peer peer = rig.peer();
        ClientTransaction ringing = rig.send(outgoing("INVITE", peer.uri()));
        peer.send(response(peer.receive(), 180), rig.address());
        rig.nextResponse();
        ClientTransaction later = rig.send(outgoing("OPTIONS", rig.peer().uri()));
        assertThat(rig.next(TimeoutEvent.class).getClientTransaction()).isSameAs(later);

        rig.provider().getNewClientTransaction(ringing.createCancel()).sendRequest();
        peer.send(response(peer.receive("CANCEL"), 200), rig.address());
        assertThat(rig.nextResponse()).contains("1 CANCEL");
        assertThat(rig.next(TimeoutEvent.class).getClientTransaction()).isSameAs(ringing);
        await().until(() -> rig.adaptor.transactions() == 0);
    }

    @Test
    void aCancelWaitsForAProvisionalResponse() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        String request = outgoing("INVITE", peer.uri());
        rig.send(request);
        rig.send(as("CANCEL", request));
        String invite = peer.receive();
        rig.expectNothingElse(peer);
        peer.send(response(invite, 100), rig.address());
        assertThat(peer.receive()).isEqualTo(as("CANCEL", invite));
    }

    @Test
    void aResponseToAnUnknownRequestComesUpAndACancelOfOneGoesOut() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        String invite = outgoing("INVITE", peer.uri());
        peer.send(response(as("BYE", invite), 200), rig.address());
        peer.send(response(invite, 486), rig.address());
        peer.send(response(invite, 200), rig.address());
        assertThat(List.of(rig.nextResponse(), rig.nextResponse(), rig.nextResponse()))
                .containsExactly(response(as("BYE", invite), 200), response(invite, 486), response(invite, 200));
        rig.send(as("CANCEL", invite));
        assertThat(peer.receive()).startsWith("CANCEL");
        assertThat(rig.count(Counter.STRAY_RESPONSES)).isEqualTo(2);
    }

    @Test
    void aRouteWithoutLrLeavesTheChoiceToTheRequestUri() throws Exception {
        rig.start();
        Peer strictRouter = rig.peer();
        rig.sendStatelessly(
                outgoing("ACK", strictRouter.uri(), "Route: <" + rig.peer().uri() + ">"));
        assertThat(strictRouter.receive()).startsWith("ACK");
        assertThat(rig.adaptor.transactions()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "urn:service:sos",
                "sips:PEER",
                "sip:PEER;transport=sctp",
                "sip:PEER;transport=tcp",
                "sip:[::1]:9",
                "sip:nowhere.test"
            })
    void aRequestThatCannotBeSentIsReportedAsSuch(String uri) throws Exception {
        rig.start();
        Peer peer = rig.peer();
        rig.send(outgoing("INVITE", uri.replace("PEER", peer.hostPort())));
        assertThat(rig.next(TimeoutEvent.class).getTimeout()).isEqualTo(Timeout.RETRANSMIT);
        assertThat(rig.count(Counter.TRANSPORT_FAILURES)).isOne();
        assertThat(rig.tapped).isEmpty();
        rig.expectNothingElse(peer);
    }

    @Test
    void aHopIsUnreachableFromItsFailureUntilItAnswers() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        for (int i = 0; i < 2; i++) {
            rig.send(outgoing("OPTIONS", peer.uri() + ";transport=tcp"));
            rig.next(TimeoutEvent.class);
        }
        assertThat(rig.adaptor.unreachableHops()).singleElement().satisfies(hop -> {
            assertThat(hop.hop()).isEqualTo(peer.hostPort());
            assertThat(hop.failedRequests()).isEqualTo(2);
            assertThat(hop.cause()).containsIgnoringCase("refused");
        });
        rig.send(outgoing("OPTIONS", peer.uri()));
        peer.send(response(peer.receive(), 404), rig.address());
        rig.nextResponse();
        assertThat(rig.adaptor.unreachableHops()).isEmpty();
    }

    @Test
    void aTimeoutBehindAHopThatAnswersOtherRequestsDoesNotMakeItUnreachable() throws Exception {
        rig.startWithT1(25);
        Peer peer = rig.peer();
        rig.send(outgoing("BYE", peer.uri()));
        rig.send(outgoing("OPTIONS", peer.uri()));
        peer.send(response(peer.receive("OPTIONS"), 200), rig.address());
        rig.nextResponse();
        rig.next(TimeoutEvent.class);
        assertThat(rig.adaptor.unreachableHops()).isEmpty();
    }
}
