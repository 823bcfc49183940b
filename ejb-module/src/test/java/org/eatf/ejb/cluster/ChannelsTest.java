package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.protocols.TCP;
import org.jgroups.stack.IpAddress;
import org.junit.jupiter.api.Test;

class ChannelsTest {

    /** The kernel accepts connections for a frozen process, which then never answers the handshake. */
    @Test
    void aConnectToAFrozenMemberHoldsUpNothingForTheOthers() throws Exception {
        InetSocketAddress one = TestNode.freeAddress();
        InetSocketAddress other = TestNode.freeAddress();
        CountDownLatch received = new CountDownLatch(1);
        try (JChannel first = channel(one, other);
                JChannel second = channel(other, one);
                ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            first.setReceiver(new Receiver() {
                @Override
                public void receive(Message message) {
                    received.countDown();
                }
            });
            first.connect("test");
            second.connect("test");
            TCP transport = (TCP) second.getProtocolStack().getTransport();
            frozen.setSoTimeout(20_000);
            transport.down(
                    new BytesMessage(new IpAddress(frozen.getInetAddress(), frozen.getLocalPort()), new byte[1]));

            try (Socket hanging = frozen.accept()) {
                assertThat(hanging.getInputStream().read())
                        .as("a TLS handshake")
                        .isEqualTo(22);
                second.send(new BytesMessage(first.getAddress(), new byte[1]));

                assertThat(received.await(20, TimeUnit.SECONDS)).isTrue();
                // Only a new view closes the hanging connection.
                assertThat(second.getView().size()).isEqualTo(2);
            }
        }
    }

    private static JChannel channel(InetSocketAddress listen, InetSocketAddress member) throws Exception {
        return Channels.create(new ClusterSetup(
                "node" + listen.getPort(), listen, List.of(member), ClusterFixture.SECRET, Duration.ZERO));
    }
}
