package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eatf.sip.Samples.branch;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.response;
import static org.eatf.sip.Samples.withBody;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sip.ClientTransaction;
import org.eatf.sip.tls.TlsConfig;
import org.eatf.sip.wire.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These wait for the kernel's own timers, so they run side by side. */
class DeadConnectionTest {
    private static final String LARGE = "Subject: " + "x".repeat(1500);

    @RegisterExtension
    final Rig rig = new Rig();

    private Peer peer;
    private String uri;

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "tls"})
    @Execution(CONCURRENT)
    void everyUnacknowledgedRequestGoesAgainInOrderOnOneNewConnection(String transport, @TempDir Path folder)
            throws Exception {
        if (transport.equals("tls")) {
            startWithTls(folder);
        } else {
            start(500);
        }
        ClientTransaction ringing = rig.send(outgoing("INVITE", uri));
        Peer.Line dead = peer.accept();
        String cancelled = dead.receive();
        rig.send(outgoing("INVITE", uri));
        String refused = dead.receive();
        rig.sendStatelessly(outgoing("ACK", uri, "Subject: acknowledged"));
        dead.receive();
        dead.send(response(cancelled, 180));
        rig.nextResponse();

        PacketLoss.towardsPeer(dead);
        // Or closing a TLS socket would wait for its peer.
        dead.socket().setSoTimeout(1);
        dead.send(response(refused, 486));
        rig.nextResponse();
        rig.provider().getNewClientTransaction(ringing.createCancel()).sendRequest();
        List<String> requests = List.of(outgoing("ACK", uri), outgoing("BYE", uri), outgoing("INVITE", uri, LARGE));
        rig.sendStatelessly(requests.get(0));
        rig.send(requests.get(1));
        rig.send(requests.get(2));

        Peer.Line fresh = peer.accept();
        assertThat(fresh.receive()).startsWith("ACK").contains(branch(refused));
        assertThat(fresh.receive()).startsWith("CANCEL").contains(branch(cancelled));
        for (String request : requests) {
            assertThat(branch(fresh.receive())).isEqualTo(branch(request));
        }
        fresh.send(response(requests.get(2), 200));
        assertThat(rig.nextResponse()).startsWith("SIP/2.0 200");
        expectNothingElseOn(fresh);
        assertThat(rig.count(Counter.CONNECTIONS_DROPPED)).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"INVITE", "ACK"})
    @Execution(CONCURRENT)
    void aRequestThatOnlyItsSizeSentByTcpGoesAgainOverUdp(String method) throws Exception {
        start(500);
        PacketLoss.towardsPeer(connectionFromAdaptor());
        String request = outgoing(method, peer.uri(), LARGE);
        if (method.equals("ACK")) {
            rig.sendStatelessly(request);
        } else {
            rig.send(request);
        }
        assertThat(peer.receive()).isEqualTo(request.replace("eatf.invalid", rig.hostPort()));
    }

    @Test
    @Execution(CONCURRENT)
    void aBriefLossIsLeftToTcp() throws Exception {
        start(3000);
        Peer.Line line = connectionFromAdaptor();
        PacketLoss loss = PacketLoss.towardsPeer(line);
        rig.send(outgoing("INVITE", uri));
        Thread.sleep(1000);
        loss.end();
        assertThat(line.receive()).startsWith("INVITE");
        expectNothingElseOn(line);
    }

    @Test
    @Execution(CONCURRENT)
    void theOldConnectionDeliversNothingWhenItsPathComesBack() throws Exception {
        start(500);
        Peer.Line dead = connectionFromAdaptor();
        PacketLoss loss = PacketLoss.towardsPeer(dead);
        rig.send(outgoing("INVITE", uri));
        peer.accept().receive();
        loss.end();
        dead.send("\r\n");
        assertThat(dead.isClosedByAdaptor()).isTrue();
    }

    @Test
    @Execution(CONCURRENT)
    void aRequestWhoseAcknowledgementAndResponseAreLostGoesAgain() throws Exception {
        start(500);
        Peer.Line dead = connectionFromAdaptor();
        PacketLoss.towardsAdaptor(dead);
        rig.send(outgoing("INVITE", uri));
        String invite = dead.receive();
        dead.send(response(invite, 180));
        assertThat(peer.accept().receive()).isEqualTo(invite);
    }

    @Test
    @Execution(CONCURRENT)
    void aConnectionThatThePeerOpenedIsReplacedToo() throws Exception {
        start(500);
        peer = rig.peer();
        Peer.Line dead = peer.connectFromOwnPort(rig.address());
        peer.takingConnections();
        uri = peer.uri() + ";transport=tcp";
        dead.send("\r\n\r\n");
        dead.read(2);
        expectNothingElseOn(dead);
        PacketLoss.towardsPeer(dead);
        rig.send(outgoing("INVITE", uri));
        assertThat(peer.accept().receive()).startsWith("INVITE");
    }

    @Test
    @Execution(CONCURRENT)
    void unacknowledgedResponsesReachTheViaThoughBothConnectionsToItAreDead() throws Exception {
        start(500);
        PacketLoss.towardsPeer(connectionFromAdaptor());
        Peer.Line dead = peer.connect(rig.address());
        dead.send(peer.tcpRequest("INVITE"));
        String invite = rig.nextRequest();
        assertThat(dead.receive()).startsWith("SIP/2.0 100");
        // A line end carries the acknowledgement of the 100, which the kernel may delay.
        dead.send("\r\n");
        PacketLoss.towardsPeer(dead);
        rig.respond(response(invite, 180));
        rig.respond(response(invite, 486));
        Peer.Line fresh = peer.accept();
        assertThat(List.of(fresh.receive(), fresh.receive()))
                .containsExactly(response(invite, 180), response(invite, 486));
    }

    @Test
    @Execution(CONCURRENT)
    void anAckThatMeetsAResetGoesAgain() throws Exception {
        start(500);
        Peer.Line dead = connectionFromAdaptor();
        PacketLoss.towardsPeer(dead);
        rig.sendStatelessly(outgoing("ACK", uri));
        rig.expectNothingElse(peer);
        dead.socket().setSoLinger(true, 0);
        dead.socket().close();
        assertThat(peer.accept().receive()).startsWith("ACK");
    }

    @Test
    @Execution(CONCURRENT)
    void whatThePeerHadBeforeItClosedIsNotSentAgain() throws Exception {
        start(500);
        Peer.Line line = peer.connect(rig.address());
        line.send(peer.tcpRequest("OPTIONS"));
        rig.respond(response(rig.nextRequest(), 200));
        line.receive();
        line.socket().shutdownOutput();
        assertThat(line.isClosedByAdaptor()).isTrue();
        rig.expectNothingElse(peer);
        connectionFromAdaptor();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    @Execution(CONCURRENT)
    void aPeerThatPausesKeepsItsConnectionEvenWithAFullWindow(int requests) throws Exception {
        start(500);
        Peer.Line line = connectionFromAdaptor();
        List<String> sent = new ArrayList<>();
        for (int i = 0; i < requests; i++) {
            sent.add(withBody(outgoing("INFO", uri), "x".repeat(50_000)));
            rig.send(sent.get(i));
        }
        Thread.sleep(4500);
        for (String request : sent) {
            assertThat(branch(line.receive())).isEqualTo(branch(request));
        }
        expectNothingElseOn(line);
        assertThat(rig.count(Counter.CONNECTIONS_DROPPED)).isZero();
    }

    @Test
    @Execution(CONCURRENT)
    void aHostThatDiesWithAFullWindowIsFoundOut() throws Exception {
        // With this T1, a window may stay full for longer than the test waits.
        start(1000);
        Peer.Line dead = connectionWithAFullWindow();
        Thread.sleep(1000);
        PacketLoss.towardsPeer(dead);
        assertThat(peer.accept().receive()).startsWith("ACK");
    }

    @Test
    @Execution(CONCURRENT)
    void aWindowThatStaysFullForHalfATransactionCostsTheConnection() throws Exception {
        start(100);
        connectionWithAFullWindow();
        assertThat(peer.accept().receive()).startsWith("ACK");
    }

    @Test
    @Execution(CONCURRENT)
    void keepAlivesFindADeadIdleConnectionAndLeaveALiveOne() throws Exception {
        start(90);
        Peer.Line live = peer.connect(rig.address());
        rig.send(outgoing("INVITE", uri));
        Peer.Line dead = peer.accept();
        dead.send(response(dead.receive(), 180));
        rig.nextResponse();
        PacketLoss.towardsPeer(dead);
        await().atMost(Duration.ofMillis(Peer.TIMEOUT_MS)).until(() -> !PacketLoss.isOpenAtAdaptor(dead));
        assertThat(rig.count(Counter.CONNECTIONS_DROPPED)).isZero();
        live.send("\r\n\r\n");
        assertThat(live.read(2)).isEqualTo("\r\n");
        connectionFromAdaptor();
    }

    private void start(int t1) throws Exception {
        rig.startWithT1(t1);
        peer = rig.peer().takingConnections();
        uri = peer.uri() + ";transport=tcp";
    }

    private void startWithTls(Path folder) throws Exception {
        Authority authority = new Authority();
        Authority.Identity identity = authority.issue("127.0.0.1");
        identity.write(folder.resolve("pem"), folder.resolve("key"));
        TlsConfig tls = new TlsConfig(
                0,
                folder.resolve("pem"),
                folder.resolve("key"),
                authority.write(folder.resolve("ca")),
                TlsConfig.ClientCertificates.NONE,
                false);
        rig.start(config -> config.withT1(Duration.ofSeconds(1)).securedBy(tls), "127.0.0.1");
        peer = rig.peer().takingTls(authority.context(identity));
        uri = peer.uri() + ";transport=tls";
    }

    /** A new connection, on which all has been acknowledged. */
    private Peer.Line connectionFromAdaptor() throws Exception {
        rig.send(outgoing("OPTIONS", uri));
        return answerOptionsOn(peer.accept());
    }

    private Peer.Line connectionWithAFullWindow() throws Exception {
        Peer.Line line = connectionFromAdaptor();
        for (int i = 0; i < 20; i++) {
            rig.sendStatelessly(withBody(outgoing("ACK", uri), "x".repeat(50_000)));
        }
        return line;
    }

    private void expectNothingElseOn(Peer.Line line) throws Exception {
        rig.send(outgoing("OPTIONS", uri));
        answerOptionsOn(line);
    }

    private Peer.Line answerOptionsOn(Peer.Line line) throws Exception {
        String options = line.receive();
        assertThat(options).startsWith("OPTIONS");
        line.send(response(options, 200));
        assertThat(rig.nextResponse()).contains("1 OPTIONS");
        return line;
    }
}
