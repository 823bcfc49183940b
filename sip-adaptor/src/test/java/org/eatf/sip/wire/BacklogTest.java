package org.eatf.sip.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final InetSocketAddress OWN = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);

    private final EmbeddedChannel socket = new EmbeddedChannel();
    private final Backlog backlog = new Backlog(200_000);

    @Test
    void aProbeShowsTheWaitUntilTheSocketIsEmpty() {
        probeBehind(1);
        assertThat(backlog.delay()).isPositive();

        backlog.endTurn(socket, OWN);
        assertThat(backlog.delay()).isZero();
        assertThat(socket.outboundMessages()).isEmpty();
    }

    @Test
    void aBufferAboutToOverflowCountsAsTheWaitForARepeat() {
        probeBehind(150);
        assertThat(backlog.delay()).isGreaterThanOrEqualTo(Duration.ofMillis(500));
    }

    @Test
    void aPeerCannotFeignAProbe() {
        assertThat(backlog.read(Unpooled.copyLong(0, 0, 0))).isFalse();
        assertThat(backlog.delay()).isZero();
    }

    private void probeBehind(int datagrams) {
        read(Backlog.DATAGRAMS_PER_TURN);
        backlog.endTurn(socket, OWN);
        DatagramPacket probe = socket.readOutbound();
        assertThat(probe.recipient()).isEqualTo(OWN);
        read(datagrams);
        backlog.endTurn(new EmbeddedChannel(), OWN);
        assertThat(backlog.read(probe.content())).isTrue();
    }

    private void read(int datagrams) {
        for (int i = 0; i < datagrams; i++) {
            backlog.read(Unpooled.wrappedBuffer(new byte[1000]));
        }
    }
}
