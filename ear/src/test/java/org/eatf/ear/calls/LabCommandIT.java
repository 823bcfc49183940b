package org.eatf.ear.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eatf.ear.harness.Command;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.scenario.Scenario;
import org.eatf.settings.Addresses;
import org.junit.jupiter.api.Test;

/** The real {@code eatf lab}, in a process of its own. */
@OnSharedServer
class LabCommandIT {
    private final Site site = SharedServer.site();
    private final Records records = new Records(site);

    @Test
    void withNoArgumentsItAcceptsTheInstallationOfItsSettings() {
        String out = site.eatf("lab").success();

        for (Scenario scenario : Scenario.values()) {
            assertThat(out).contains("\nPASS " + scenario.title() + ": ");
        }
        assertThat(out)
                .startsWith("PASS route-check")
                .contains("-- INVITE tel:+15555550199 -")
                .endsWith("11 of 11 scenarios passed\n");
    }

    @Test
    void anotherEStnSrFailsTheScenarioAndEndsItsCall() {
        Command.Result result = site.eatf("lab", "transfer", "--e-stn-sr", "+15555550198", "--brief");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "FAIL transfer: the MSC's INVITE to the E-STN-SR +15555550198 got 404",
                        "0 of 1 scenarios passed");
        assertThat(records.endedCall(result.out().replaceFirst("(?s).*ICID (\\S+).*", "$1")))
                .containsEntry("transfers", 0L);
    }

    @Test
    void anUnknownScenarioIsWrongUsage() {
        Command.Result result = site.eatf("lab", "handover");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).startsWith("eatf: there is no scenario 'handover': choose from transfer, ecall,");
    }

    @Test
    void itFailsWhenTheEatfIsAbsent() throws IOException {
        try (DatagramSocket silent = new DatagramSocket(0, site.sip().getAddress())) {
            String address = Addresses.format((InetSocketAddress) silent.getLocalSocketAddress());
            Command.Result result = site.eatf("lab", "--eatf", address, "--timeout", "300ms");

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out())
                    .endsWith("FAIL route-check: the UE got no response from " + address + " within 300 ms\n");
        }
    }

    @Test
    void noEmergencyCallIsMadeWhereCallsDoNotComeBack() throws IOException {
        List<String> sent = new CopyOnWriteArrayList<>();
        try (Middlebox box = new Middlebox(
                site.sip(),
                message -> {
                    sent.add(message);
                    return message.replaceAll(", <sip:lab-[^>]*>", "");
                },
                message -> message)) {
            Command.Result result = site.eatf("lab", "--eatf", Addresses.format(box.address()));

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out()).contains("FAIL route-check").doesNotContain("PASS");
            assertThat(result.err()).endsWith("eatf: the route check failed, so the lab made no emergency call\n");
            assertThat(sent).isNotEmpty().noneMatch(message -> message.contains("urn:service"));
        }
    }

    @Test
    void anInterruptedLabHangsUp() throws SQLException {
        OffsetDateTime start = OffsetDateTime.now();
        Command lab = site.begin("", "lab", "cancelled-handover", "--release-delay", "5m");
        Object icid = records.atLeast(1, """
            SELECT icid FROM report.calls JOIN report.events USING (call_id)
            WHERE kind = 'returned' AND started_at >= ?
            """, start).get(0).get("icid");
        assertThat(site.query("SELECT * FROM report.calls WHERE icid = ? AND ended_at IS NULL", icid))
                .hasSize(1);

        lab.process().destroy();

        assertThat(lab.result().status()).isNotZero();
        assertThat(records.endedCall(icid.toString())).containsEntry("outcome", "completed");
    }
}
