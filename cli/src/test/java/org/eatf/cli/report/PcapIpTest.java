package org.eatf.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.cli.report.PcapTest.message;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.cli.Result;
import org.eatf.cli.report.export.Pcap;
import org.eatf.cli.report.query.Row;
import org.eatf.cli.tools.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Reports.Shared.class)
class PcapIpTest {
    private static final String EATF = "192.0.2.1:5060";
    private static final String PEER = "192.0.2.2:40000";
    private static final List<Row> MESSAGES = List.of(
            message("in", "UDP", EATF, PEER, "a"),
            message("out", "TCP", EATF, PEER, "\2\0\0\377\200"),
            message("out", "TCP", EATF, PEER, "after the binary one"),
            message("in", "TLS", "[2001:db8::1]:5061", "[fe80:0:0:0:0:0:0:2%eth0]:40001", "cc"),
            message("in", "UDP", "[2001:db8::1]:5060", PEER, "ddd"),
            message("in", "UDP", "[::]:5060", PEER, "eeee"),
            message("out", "UDP", EATF, "psap.invalid:5062", ""),
            ofLength(10_239),
            ofLength(10_241),
            // The longest that IPv4 holds, the next, and the first jumbogram.
            ofLength(65_507),
            ofLength(65_508),
            ofLength(65_528));

    @TempDir
    Path folder;

    private record Packet(Instant at, String bytes) {}

    @Test
    void tsharkShowsEachMessageOnceAndWholeWithRightChecksums() throws Exception {
        Path file = write(MESSAGES);

        // A checksum's status 1 is "good".
        assertThat(PcapTest.fields(
                        folder,
                        file,
                        "_ws.col.Source",
                        "udp.srcport",
                        "_ws.col.Destination",
                        "udp.dstport",
                        "ip.checksum.status",
                        "udp.checksum.status",
                        "sip.Via.transport",
                        "sip.Content-Length",
                        "_ws.malformed"))
                .containsExactly(
                        "192.0.2.2 40000 192.0.2.1 5060 1 1 UDP 1",
                        "192.0.2.1 5060 192.0.2.2 40000 1 1 TCP 5",
                        "192.0.2.1 5060 192.0.2.2 40000 1 1 TCP 20",
                        "fe80::2 40001 2001:db8::1 5061  1 TLS 2",
                        "::ffff:192.0.2.2 40000 2001:db8::1 5060  1 UDP 3",
                        "192.0.2.2 40000 0.0.0.0 5060 1 1 UDP 4",
                        "192.0.2.1 5060 0.0.0.0 5062 1 1 UDP 0",
                        "192.0.2.1 5060 192.0.2.2 40000 1 1 TCP " + bodyOf(10_239),
                        "192.0.2.1 5060 192.0.2.2 40000 1 1 TCP " + bodyOf(10_241),
                        "192.0.2.1 5060 192.0.2.2 40000 1 1",
                        "192.0.2.1 5060 192.0.2.2 40000 1 1 TCP " + bodyOf(65_507),
                        "192.0.2.1 5060 192.0.2.2 40000 1 1",
                        "::ffff:192.0.2.1 5060 ::ffff:192.0.2.2 40000  1 TCP " + bodyOf(65_508),
                        "192.0.2.1 5060 192.0.2.2 40000 1 1",
                        "::ffff:192.0.2.1 5060 ::ffff:192.0.2.2 40000  1 TCP " + bodyOf(65_528),
                        "192.0.2.1 5060 192.0.2.2 40000 1 1");
        assertThat(Files.readString(file, ISO_8859_1))
                .containsSubsequence(MESSAGES.stream().map(PcapIpTest::text).toList());
    }

    @Test
    void sngrepShowsEachMessageOnceAndTheBeginningOfOneThatIsTooLongForIt() throws Exception {
        List<Packet> shown = shownBySngrep(write(MESSAGES));

        assertThat(shown).zipSatisfy(MESSAGES, (packet, message) -> {
            String text = text(message);
            assertThat(packet.at()).isEqualTo(message.time("at"));
            assertThat(packet.bytes()).endsWith(text.length() > 10_240 ? text.substring(0, 10_000) : text);
        });
    }

    @Test
    void sngrepShowsEveryMessageOfACall(Reports reports) throws Exception {
        assertThat(shownBySngrep(reports.file("call", "aaaa1111", "--format=pcap-ip")))
                .hasSize(21);
    }

    /** The transferred call has 21 messages from 10:00 to 10:01:41, no call 2 at 10:30, and the odd call 2 at 11:30. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --until=2024-03-04                                  | 21 | 2 | 2
            --until=2024-03-04T10:00:01Z                        | 21 | 0 | 0
            --since=2024-03-04T10:00:01Z                        |  0 | 2 | 2
            --since=2024-03-04T10:31:00Z                        |  0 | 0 | 2
            --until=2024-03-04 --imei=35209900176148            | 21 | 0 | 0
            --icid=cs-1                                         | 21 | 0 | 0
            --since=2024-03-05 --until=2024-03-06               |  0 | 0 | 0
            """)
    void aPeriodHasItsCallsWholeAndWithNoOtherFilterTheMessagesOfNoCall(
            String filters, int transferred, int ofNoCall, int odd, Reports reports) throws IOException {
        List<Instant> times = packets(reports.file(("calls --format=pcap-ip " + filters).split(" "))).stream()
                .map(Packet::at)
                .toList();

        assertThat(times).isSorted().hasSize(transferred + ofNoCall + odd);
        assertThat(Stream.of("T10:0", "T10:30", "T11:30"))
                .map(minute -> (int) times.stream()
                        .filter(time -> time.toString().contains(minute))
                        .count())
                .containsExactly(transferred, ofNoCall, odd);
    }

    @Test
    void eachMessageIsWrittenBeforeTheNextIsRead() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Integer> written = new ArrayList<>();
        Iterator<Row> messages = Stream.generate(() -> {
                    written.add(out.size());
                    return MESSAGES.get(0);
                })
                .limit(3)
                .iterator();

        Pcap.writeIp(messages, out);

        assertThat(written).hasSize(3).doesNotHaveDuplicates();
    }

    private Path write(List<Row> messages) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Pcap.writeIp(messages.iterator(), out);
        return Files.write(folder.resolve("ip.pcap"), out.toByteArray());
    }

    /** Without its screen, sngrep copies the packets that it would show. */
    private List<Packet> shownBySngrep(Path file) throws Exception {
        Path shown = folder.resolve("shown.pcap");
        String sngrep = Programs.need("sngrep").toString();
        Result result = Tools.run(
                new ProcessBuilder(sngrep, "-F", "-N", "-q", "-I", file.toString(), "-O", shown.toString()), folder);
        assertThat(result).isEqualTo(new Result(0, "", ""));
        return packets(shown);
    }

    private static List<Packet> packets(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
        in.order(in.getInt() == 0xa1b2c3d4 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .position(24);
        List<Packet> packets = new ArrayList<>();
        while (in.hasRemaining()) {
            Instant at = Instant.ofEpochSecond(in.getInt(), in.getInt() * 1000L);
            byte[] bytes = new byte[in.getInt()];
            assertThat(in.getInt()).as("the length before any cut").isEqualTo(bytes.length);
            in.get(bytes);
            packets.add(new Packet(at, new String(bytes, ISO_8859_1)));
        }
        return packets;
    }

    private static Row ofLength(int length) {
        return message("out", "TCP", EATF, PEER, "x".repeat(bodyOf(length)));
    }

    /** For lengths of five digits. */
    private static int bodyOf(int length) {
        int body = 10_000;
        return length
                - text(message("out", "TCP", EATF, PEER, "x".repeat(body))).length()
                + body;
    }

    private static String text(Row message) {
        return new String(message.bytes("raw"), ISO_8859_1);
    }
}
