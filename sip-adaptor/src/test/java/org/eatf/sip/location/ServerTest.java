package org.eatf.sip.location;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.eatf.sip.wire.Transport;
import org.junit.jupiter.api.Test;

class ServerTest {

    private static Server server(int priority, int weight, int port) {
        Target target = new Target(Transport.UDP, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return new Server(0, priority, weight, List.of(target));
    }

    @Test
    void weightSharesOutTheCallsWithinAPriorityAndOneCallKeepsItsOrder() {
        Server light = server(1, 10, 1);
        Server heavy = server(1, 30, 2);
        Server backup = server(2, 1000, 3);
        int heavyFirst = 0;
        for (int call = 0; call < 4000; call++) {
            List<Target> order = Server.inOrder(List.of(backup, light, heavy), call);
            assertThat(order).hasSize(3).endsWith(backup.targets().get(0));
            assertThat(Server.inOrder(List.of(heavy, backup, light), call)).isEqualTo(order);
            heavyFirst += order.get(0).address().getPort() == 2 ? 1 : 0;
        }
        assertThat(heavyFirst).isBetween(2850, 3150);
    }
}
