package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.cli.Result;
import org.eatf.cli.report.export.Pcap;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.tools.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcapTest {
    private static final Instant AT = Instant.parse("2026-03-04T14:30:15.123456Z");

    @TempDir
    Path folder;

    @Test
    void tsharkReadsEveryMessageAsSipWhateverItsTransportPortOrSize() throws Exception {
        String large = "x".repeat(70_000);
        List<Row> messages = List.of(
                message("in", "UDP", "192.0.2.1:5060", "192.0.2.2:5060", "a"),
                message("out", "TCP", "192.0.2.1:5060", "192.0.2.2:40000", "bb"),
                message("in", "UDP", "[2001:db8::1]:5060", "[fe80:0:0:0:0:0:0:2%eth0]:5062", "ccc"),
                // Wireshark knows these ports as DNS, NTP, HTTP and TLS.
                message("in", "UDP", "192.0.2.1:53", "192.0.2.2:123", "caf\351"),
                message("out", "TLS", "[2001:db8::1]:80", "[2001:db8::2]:443", large),
                message("out", "UDP", "192.0.2.1:5060", "psap.invalid:5060", "dd"));
        Path file = folder.resolve("call.pcap");
        try (OutputStream out = Files.newOutputStream(file)) {
            Pcap.write(messages, out);
        }

        List<String> frames = fields(
                folder,
                file,
                "frame.time_epoch",
                "sip.Method",
                "exported_pdu.port_type",
                "_ws.col.Source",
                "exported_pdu.src_port",
                "_ws.col.Destination",
                "exported_pdu.dst_port",
                "sip.Content-Length",
                "_ws.malformed");

        assertThat(frames)
                .containsExactly(
                        "1772634615.123456000 MESSAGE 3 192.0.2.2 5060 192.0.2.1 5060 1",
                        "1772634615.123456000 MESSAGE 2 192.0.2.1 5060 192.0.2.2 40000 2",
                        "1772634615.123456000 MESSAGE 3 fe80::2 5062 2001:db8::1 5060 3",
                        "1772634615.123456000 MESSAGE 3 192.0.2.2 123 192.0.2.1 53 4",
                        "1772634615.123456000 MESSAGE 2 2001:db8::1 80 2001:db8::2 443 70000",
                        "1772634615.123456000 MESSAGE 3 192.0.2.1 5060   2");
        assertThat(Files.readString(file, ISO_8859_1))
                .contains(messages.stream()
                        .map(message -> new String(message.bytes("raw"), ISO_8859_1))
                        .toList());
    }

    /** What tshark, with its default preferences but checking checksums, finds in each frame. */
    static List<String> fields(Path scratch, Path pcap, String... fields) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Programs.need("tshark").toString(), "-n", "-r", pcap.toString(), "-Tfields", "-Eseparator=/s"));
        command.addAll(List.of("-oip.check_checksum:TRUE", "-oudp.check_checksum:TRUE"));
        for (String field : fields) {
            command.add("-e" + field);
        }
        ProcessBuilder tshark = new ProcessBuilder(command);
        tshark.environment().put("WIRESHARK_CONFIG_DIR", scratch.toString());
        Result result = Tools.run(tshark, scratch);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().lines().map(String::strip).toList();
    }

    static Row message(String direction, String transport, String local, String peer, String body) {
        String text = """
                MESSAGE sip:psap@example.net SIP/2.0\r
                Via: SIP/2.0/%s 192.0.2.2;branch=z9hG4bK1\r
                From: <sip:ue@example.net>;tag=1\r
                To: <sip:psap@example.net>\r
                Call-ID: one\r
                CSeq: 1 MESSAGE\r
                Content-Type: text/plain\r
                Content-Length: %s\r
                \r
                %s""".formatted(transport, body.length(), body);
        return new Row()
                .put("at", AT)
                .put("direction", direction)
                .put("transport", transport)
                .put("local", local)
                .put("peer", peer)
                .put("raw", text.getBytes(ISO_8859_1));
    }
}
