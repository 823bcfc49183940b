package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.eatf.cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.json.Json;

@ExtendWith(Reports.Shared.class)
class CallReportTest {
    private static final String CALL = SampleTrail.TRANSFERRED.toString();

    @Test
    void theTableHasTheLadderTheFactsAndTheEvents(Reports reports) throws IOException {
        assertThat(reports.text("call", CALL).replaceAll(" +", " ").replaceAll("--+", "--"))
                .containsSubsequence(
                        "The call was answered after 2.5 s, was transferred to an MSC, and lasted 1 min 38 s,",
                        "seconds UE MSC EATF PSAP",
                        "0.000 |-- INVITE (SDP) -->|",
                        "3.000 |<-- 200 OK (INVITE, SDP, repeat)",
                        "33.020 | |-- INVITE (SDP) -->|",
                        "Call " + CALL,
                        "Position 48.2082, -16.3738, within 25 m",
                        "Target ICID cs-1",
                        "Ended by MSC",
                        "target 192.0.2.30:5060 target@192.0.2.20",
                        "answered completed 200 40 ms",
                        "source leg ended the release timer ran out")
                .doesNotContain("Call-ID:");
    }

    @Test
    void fullAddsEveryMessageAndSpellsOutBytesThatAreNoText(Reports reports) throws IOException {
        assertThat(reports.text("call", "CCCC", "--full")).contains("""
                2024-03-04 11:30:00.000Z  UDP 192.0.2.20:5060 to 192.0.2.1:5060, source leg, 61 bytes
                  INVITE sip:x SIP/2.0
                  Subject: </pre><img src=x>\\x1b[2J
                \s\s
                  \\x00caf\\xe9
                """);
    }

    @Test
    void jsonHoldsTheCallWithItsListsAndTheExactBytes(Reports reports) throws IOException {
        Map<String, Object> call = new Json().toType(reports.text("call", "cccc", "--format=json"), Json.MAP_TYPE);

        assertThat(call).containsEntry("caller", SampleTrail.ODD_TEXT).containsEntry("transfers", 0L);
        assertThat(call.get("transfer_requests")).asInstanceOf(LIST).hasSize(1);
        assertThat(call.get("events")).asInstanceOf(LIST).hasSize(6);
        Map<?, ?> first = (Map<?, ?>) ((List<?>) call.get("messages")).get(0);
        assertThat(Base64.getDecoder().decode((String) first.get("raw"))).isEqualTo(SampleTrail.ODD_BYTES);
        assertThat((String) first.get("text")).startsWith("INVITE sip:x SIP/2.0\r\nSubject:");
    }

    @Test
    void csvIsOneTimelineInTheOrderOfRecording(Reports reports) throws IOException {
        assertThat(reports.csv("call", CALL))
                .map(row -> row.get("kind") + row.get("first_line"))
                .startsWith("INVITE urn:service:sos SIP/2.0", "SIP/2.0 100 Trying", "call_started", "anchored");
    }

    @Test
    void tsharkReadsTheCallFromStandardOutput(Reports reports, @TempDir Path folder) throws Exception {
        Path pcap = folder.resolve("call.pcap");
        ProcessBuilder report = reports.process("call", CALL, "--format=pcap").redirectOutput(pcap.toFile());
        assertThat(Tools.run(report, folder)).isEqualTo(new Result(0, "", ""));

        assertThat(PcapTest.fields(folder, pcap, "_ws.col.Source", "sip.CSeq", "sip.Status-Code", "sdp.media.port"))
                .hasSize(21)
                .startsWith("192.0.2.20 1 INVITE  4000", "192.0.2.1 1 INVITE 100")
                .endsWith("192.0.2.30 2 BYE", "192.0.2.1 3 BYE", "192.0.2.1 2 BYE 200");
    }
}
