package org.eatf.ear.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.DatagramSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.OnTwoNodes;
import org.eatf.ear.harness.Site;
import org.eatf.ear.harness.TwoNodes;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnTwoNodes
class LabAcrossNodesIT {

    @Test
    void aCallIsAnchoredOnOneNodeAndItsTransferAskedOfTheOther(TwoNodes nodes) {
        Site one = nodes.one().site();
        String two = Addresses.format(nodes.two().site().sip());

        String out = one.eatf("lab", "ecall", "--transfer-at", two, "--timeout", "30s")
                .success();

        assertThat(out).contains("INVITE urn:service:sos.ecall").endsWith("1 of 1 scenarios passed\n");
        String invites = """
            SELECT m.first_line, m.node FROM report.messages m JOIN report.calls c USING (call_id)
            WHERE c.icid = ? AND m.direction = 'in' AND m.first_line LIKE 'INVITE %'
            """;
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(one.query(invites, out.replaceFirst("(?s).*ICID (\\S+).*", "$1")))
                        .extracting(row -> List.of(row.get("first_line"), row.get("node")))
                        .contains(
                                List.of("INVITE urn:service:sos.ecall.automatic SIP/2.0", "one"),
                                List.of("INVITE tel:+15555550199 SIP/2.0", "two")));
    }

    @Test
    void callsAndTheirTransfersPassTheExampleDispatcher(TwoNodes nodes, @TempDir Path folder) throws Exception {
        Site one = nodes.one().site();
        try (Dispatcher dispatcher = new Dispatcher(
                folder,
                nodes.dispatcher(),
                List.of(one.sip(), nodes.two().site().sip()))) {
            String out = one.eatf("lab", "ecall", "--eatf", dispatcher.address(), "--timeout", "30s")
                    .success();

            assertThat(out)
                    .contains("INVITE sip:ecall@lab.invalid")
                    .doesNotContain("urn:service")
                    .endsWith("1 of 1 scenarios passed\n");
        }
    }

    @Test
    void noScenarioIsPlayedUnlessTheSecondAddressPassesTheRouteCheck(TwoNodes nodes) throws Exception {
        Site one = nodes.one().site();
        try (DatagramSocket silent = new DatagramSocket(0, one.sip().getAddress())) {
            Command.Result result =
                    one.eatf("lab", "--transfer-at", "127.0.0.1:" + silent.getLocalPort(), "--timeout", "300ms");

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out()).contains("FAIL route-check").doesNotContain("PASS", "INVITE tel:", "urn:service");
        }
    }
}
