package org.eatf.ear.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.eatf.ear.harness.OnSharedServer;
import org.eatf.ear.harness.SharedServer;
import org.eatf.ear.harness.Site;
import org.eatf.lab.Caller;
import org.eatf.lab.Flow;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports' own tests write their records themselves. This one shows that the server's read the same. */
@OnSharedServer
class ReportIT {
    private static final String ENDED = "select call_id from report.calls where icid = ? and ended_at is not null";

    private final Site site = SharedServer.site();

    @Test
    void aRealCallIsFoundByItsCallerAndShownWithItsMessages(@TempDir Path folder) throws IOException {
        LabCall call;
        try (Lab lab = Lab.open(LabSetup.towards(site.sip()))) {
            call = lab.place(Caller.any());
            call.transfer();
            call.hangUp();
        }
        String id = await().atMost(Duration.ofSeconds(30))
                .until(() -> site.query(ENDED, call.icid()), rows -> !rows.isEmpty())
                .get(0)
                .get("call_id")
                .toString();
        String typed = call.caller().number().replaceAll("(\\d{3})(?=\\d)", "$1-");
        Path pcap = folder.resolve("call.pcap");

        String transfers = site.eatf("report", "transfers", "--since=1h", "--caller=" + typed)
                .success();
        String table = site.eatf("report", "call", id).success();
        site.eatf("report", "call", id, "--format=pcap", "--output=" + pcap).success();

        assertThat(transfers).containsPattern(id + " .* " + call.caller().imei() + " +completed +200 ");
        assertThat(table).containsPattern("seconds +UE +MSC +EATF +PSAP").containsPattern("Ended by +MSC");
        assertThat(Files.readString(pcap, ISO_8859_1))
                .contains(call.flow().messages().stream()
                        .map(Flow.Message::text)
                        .filter(text -> text.startsWith("INVITE "))
                        .toList());
    }
}
