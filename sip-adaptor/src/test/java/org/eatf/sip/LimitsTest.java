package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.Collections;
import org.eatf.sip.wire.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LimitsTest {
    private static final int HEADERS_OF_A_SAMPLE = 6;

    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void aThousandHeaderFieldsPassAndOneMoreGets513() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        peer.send(withHeaders(peer, 1001), rig.address());
        assertThat(peer.receive()).startsWith("SIP/2.0 513");
        assertThat(rig.count(Counter.TOO_LARGE)).isOne();
        assertThat(rig.adaptor.transactions()).isZero();

        String most = withHeaders(peer, 1000);
        peer.send(most, rig.address());
        assertThat(rig.nextRequest()).isEqualTo(most);
    }

    @Test
    void aPeersConnectionsAreLimitedAndAClosedOneMakesRoom() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        Peer.Line first = served(peer);
        for (int i = 1; i < 1024; i++) {
            served(peer);
        }
        assertThat(peer.connect(rig.address()).isClosedByAdaptor()).isTrue();
        assertThat(rig.count(Counter.CONNECTIONS_DROPPED)).isOne();

        first.socket().shutdownOutput();
        assertThat(first.isClosedByAdaptor()).isTrue();
        served(peer);
    }

    @Test
    void unfinishedMessagesShareOneBudgetAndAFrugalConnectionOutlivesThem() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        Peer.Line frugal = peer.connect(rig.address());
        String request = peer.tcpRequest("OPTIONS");
        frugal.send(request.substring(0, 50));
        String unfinished = "OPTIONS sip:eatf SIP/2.0\r\nSubject: " + "x".repeat(60_000);
        for (int i = 0; i < 600; i++) {
            served(peer).send(unfinished);
        }
        await().until(() -> rig.count(Counter.CONNECTIONS_DROPPED) > 0);
        frugal.send(request.substring(50));
        assertThat(rig.nextRequest()).isEqualTo(request);
    }

    private Peer.Line served(Peer peer) throws Exception {
        Peer.Line line = peer.connect(rig.address());
        line.send("\r\n\r\n");
        assertThat(line.read(2)).isEqualTo("\r\n");
        return line;
    }

    private static String withHeaders(Peer peer, int count) {
        return peer.request(
                "OPTIONS",
                Collections.nCopies(count - HEADERS_OF_A_SAMPLE, "X: y").toArray(String[]::new));
    }
}
