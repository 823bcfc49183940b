package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import org.jgroups.blocks.cs.TcpConnectionNonBlocking;
import org.jgroups.blocks.cs.TcpServer;
import org.jgroups.stack.IpAddress;
import org.jgroups.util.DefaultSocketFactory;
import org.junit.jupiter.api.Test;

class ChannelThreadsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    /** It starts only its sender, since its receiver's end would close it once more. */
    private static final class Sending extends TcpConnectionNonBlocking {
        Sending(TcpServer server) throws Exception {
            super(new IpAddress(LOOPBACK, 9), server, 1);
        }

        void startSender() {
            sender.start();
        }
    }

    @Test
    void onlyTheSenderOfAConnectionThatWasClosedFirstEnds() throws Exception {
        try (TcpServer server =
                        new TcpServer(new ChannelThreads(), new DefaultSocketFactory(), LOOPBACK, 0, 0, null, 0, 0);
                Sending open = new Sending(server)) {
            Sending closed = new Sending(server);
            closed.close();

            open.startSender();
            closed.startSender();

            await().until(() -> !closed.senderRunning());
            assertThat(open.senderRunning()).isTrue();
        }
    }
}
