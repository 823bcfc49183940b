package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.outgoing;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import javax.sip.SipException;
import javax.sip.message.Request;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Transport;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LifeCycleTest {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void aPortInUseIsNamedInOneLineAndNothingStaysOpen() throws Exception {
        Peer owner = rig.peer();
        SipAdaptor onUdp = new SipAdaptor(SipConfig.listeningOn(List.of(owner.address())), rig);
        assertThatThrownBy(() -> onUdp.activate(rig))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith(
                        "Cannot listen for SIP on " + owner.hostPort() + " (UDP): Address already in use");

        InetSocketAddress address = owner.address();
        owner.close();
        try (ServerSocket taken = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            SipAdaptor onTcp = new SipAdaptor(SipConfig.listeningOn(List.of(address)), rig);
            assertThatThrownBy(() -> onTcp.activate(rig))
                    .hasMessageContaining(":" + taken.getLocalPort() + " (TCP): Address already in use");
        }
        new DatagramSocket(address).close();
    }

    @Test
    void stoppingSendsWhatIsQueuedAndLeavesNoThreadOrSocket() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        Peer.Line line = peer.connect(rig.address());
        rig.dns.mute = true;
        rig.send(outgoing("INVITE", "sip:psap.test"));
        await().until(() -> !rig.dns.questions.isEmpty());
        assertThat(ownThreads()).hasSizeGreaterThanOrEqualTo(3);
        InetSocketAddress address = rig.address();
        SleeSipProvider provider = rig.provider();
        Request ack = provider.getMessageFactory().createRequest(outgoing("ACK", peer.uri()));

        provider.sendRequest(ack);
        rig.adaptor.deactivate();
        assertThat(peer.receive()).startsWith("ACK");
        assertThat(line.isClosedByAdaptor()).isTrue();
        new DatagramSocket(address).close();
        await().untilAsserted(() -> assertThat(ownThreads()).isEmpty());
        assertThatThrownBy(() -> provider.sendRequest(ack))
                .isInstanceOf(SipException.class)
                .hasMessageContaining("stopped");
    }

    private static List<String> ownThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.matches("(?i).*(sip|dnsjava|EventScanner|globalEventExecutor|Timer-).*"))
                .toList();
    }

    @Test
    void theTapSeesTheExactBytesAndBothEndsBeforeTheSbbDoes() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        String invite = peer.request("INVITE");
        peer.send("\r\n" + invite, rig.address());
        rig.nextRequest();
        String callId = header(invite, "Call-ID");
        String tag = callId.replace("call", "from");
        assertThat(rig.tapped)
                .containsExactly(
                        new WireMessage(
                                true, Transport.UDP, rig.address(), peer.address(), callId, tag, "", "\r\n" + invite),
                        new WireMessage(
                                false, Transport.UDP, rig.address(), peer.address(), callId, tag, "", peer.receive()));
        assertThat(rig.adaptor.counters()).containsEntry(Counter.RECEIVED, 1L).containsEntry(Counter.SENT, 1L);
    }

    @Test
    void aTapThatFailsLosesNoMessage() throws Exception {
        rig.tapFails = true;
        rig.start();
        rig.expectNothingElse(rig.peer());
        assertThat(rig.count(Counter.FAULTS)).isEqualTo(2);
    }
}
