package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.ejb.internal.monitoring.Tool.SOON;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.internal.dialog.Identifiers;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ejb.LoopbackService;
import org.eatf.ejb.audit.Recorder;
import org.eatf.ejb.audit.Recorders;
import org.eatf.lab.Caller;
import org.eatf.lab.Lab;
import org.eatf.lab.LabCall;
import org.eatf.lab.LabSetup;
import org.eatf.persistence.entry.Message;
import org.eatf.settings.Addresses;
import org.eatf.sip.wire.Transport;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class HepTest {
    private static final InetSocketAddress NODE = new InetSocketAddress("192.0.2.1", 5060);
    private static final InetSocketAddress PEER = new InetSocketAddress("192.0.2.2", 5070);
    private static final Duration NO_TIMEOUT = Duration.ofHours(1);

    @TempDir
    Path folder;

    private final Tally tally = Tally.of(new SimpleMeterRegistry(), "hep");
    private final Recorder recorder = Recorders.writingTo(note -> {});
    private Hep hep;

    /** A packet's chunks by their types. */
    private record Chunks(Map<Integer, byte[]> values) {
        static Chunks of(byte[] packet) {
            ByteBuffer in = ByteBuffer.wrap(packet);
            assertThat(in.getInt()).as("HEP3").isEqualTo(0x48455033);
            assertThat((int) in.getChar()).isEqualTo(packet.length);
            Map<Integer, byte[]> values = new HashMap<>();
            while (in.hasRemaining()) {
                int type = in.getInt();
                values.put(type, new byte[in.getChar() - 6]);
                in.get(values.get(type));
            }
            return new Chunks(values);
        }

        String text(int type) {
            return values.containsKey(type) ? new String(values.get(type), ISO_8859_1) : null;
        }

        String end(int addressType, int portType) throws IOException {
            return InetAddress.getByAddress(values.get(addressType)).getHostAddress() + " "
                    + (int) ByteBuffer.wrap(values.get(portType)).getChar();
        }
    }

    @AfterEach
    void close() {
        if (hep != null) {
            hep.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, UDP, 17, 3", "::1, TCP, 6, 5"})
    void everyMessageOfATransferredCallHasItsCallId(
            InetAddress host, org.eatf.lab.wire.Transport transport, byte protocol, int sourceType) throws Exception {
        assumeTrue(NetworkInterface.getByInetAddress(host) != null, "this machine has no " + host);
        try (Inbox collector = new Inbox(new InetSocketAddress(host, 0));
                LoopbackService service = new LoopbackService(folder, host)) {
            mirror(service.recorder, collector.address(), NO_TIMEOUT);
            LabCall call = play(LabSetup.towards(service.address).over(transport));
            String callId = String.valueOf(Identifiers.callOf(call.offered().fromTag()));

            List<Chunks> packets = new ArrayList<>();
            while (packets.size() < service.recorded().size()) {
                packets.add(Chunks.of(collector.next()));
            }
            assertThat(packets.stream().map(packet -> packet.text(15)))
                    .startsWith(call.dialled().toString())
                    .anyMatch(text -> text.startsWith("INVITE tel:+15555550199"))
                    .containsAll(service.recorded().stream()
                            .limit(packets.size())
                            .map(HepTest::textOf)
                            .toList());
            assertThat(packets).extracting(packet -> packet.text(17)).containsOnly(callId);
            String node = host.getHostAddress() + " " + service.address.getPort();
            assertThat(packets.get(0).end(sourceType + 1, 8)).isEqualTo(node);
            assertThat(packets.get(1).end(sourceType, 7)).isEqualTo(node);
            assertThat(packets.get(0).values().get(2)).containsExactly(protocol);
            assertThat(packets.get(0).text(19)).isEqualTo("eatf-1");
        }
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1", "::1"})
    void sngrepFollowsTheThreeLegs(InetAddress host) throws Exception {
        assumeTrue(NetworkInterface.getByInetAddress(host) != null, "this machine has no " + host);
        InetSocketAddress collector = Inbox.closed();
        Files.writeString(folder.resolve("rc"), "set eep.listen.pass the key\n");
        String listen = "udp:" + Addresses.format(collector);
        try (Tool sngrep = new Tool(folder, Map.of(), "sngrep", "-F", "-f", "rc", "-N", "-L", listen);
                LoopbackService service = new LoopbackService(folder, host)) {
            sngrep.awaitUdpPort(collector.getPort());
            mirror(service.recorder, collector, NO_TIMEOUT);

            play(LabSetup.towards(service.address));

            SOON.untilAsserted(() -> assertThat(sngrep.output()).contains("Dialog count: 3"));
        }
    }

    @Test
    void whatBelongsToNoCallIsSentWithoutAnId() throws IOException {
        try (Inbox collector = new Inbox()) {
            mirror(recorder, collector.address(), NO_TIMEOUT);
            SipMessage refused = request("INVITE", "refused");
            SipMessage shed = request("INVITE", "shed");
            List<WireMessage> messages = List.of(
                    wire(true, refused),
                    wire(false, refused.response(404, "t")),
                    wire(true, request("OPTIONS", "ping")),
                    wire(true, request("INVITE", "untrusted")),
                    wire(true, shed),
                    wire(false, shed.response(503, "t")));

            messages.subList(0, 3).forEach(recorder::saw);
            recorder.sawDiscarded(new WireMessage(true, Transport.UDP, NODE, PEER, "", "", "", "not SIP"));
            recorder.sawDiscarded(messages.get(3));
            recorder.sawShed(messages.get(4), messages.get(5));

            for (WireMessage message : messages) {
                Chunks packet = Chunks.of(collector.next());
                assertThat(packet.text(15)).isEqualTo(message.text());
                assertThat(packet.text(17)).isNull();
            }
        }
    }

    @Test
    void anInviteWaitsForItsLegWithoutHoldingUpOthers() throws IOException {
        UUID call = UUID.randomUUID();
        try (Inbox collector = new Inbox()) {
            mirror(recorder, collector.address(), NO_TIMEOUT);
            recorder.saw(wire(true, request("INVITE", "msc")));
            recorder.saw(wire(true, request("OPTIONS", "ping")));
            assertThat(Chunks.of(collector.next()).text(15)).startsWith("OPTIONS");

            // As on a node that passes the MSC's INVITE on to the call's owner.
            recorder.tie(new Fact.LegOpened(call, Leg.TARGET, "msc", "from"));

            assertThat(Chunks.of(collector.next()).text(17)).isEqualTo(call.toString());
        }
    }

    @Test
    void anInviteThatNothingAnswersIsSentInTheEnd() throws IOException {
        try (Inbox collector = new Inbox()) {
            mirror(recorder, collector.address(), Duration.ofMillis(50));
            recorder.saw(wire(true, request("INVITE", "forgotten")));

            assertThat(Chunks.of(collector.next()).text(15)).startsWith("INVITE");
        }
    }

    @Test
    void invitesThatWaitTakeOnlySoMuchMemory() throws IOException {
        try (Inbox collector = new Inbox()) {
            mirror(recorder, collector.address(), NO_TIMEOUT);
            for (int i = 0; i < 72; i++) {
                recorder.saw(wire(true, request("INVITE", "large-" + i).withBody("text/plain", "x".repeat(60_000))));
            }

            assertThat(Chunks.of(collector.next()).text(15)).contains("Call-ID: large-0\r");
        }
    }

    @Test
    void aPacketHasItsTimeOneFamilyAndFitsADatagram() throws IOException {
        InetSocketAddress wildcard = new InetSocketAddress("::", 5060);
        HepPacket large = new HepPacket(Instant.ofEpochSecond(258, 515_000), true, PEER, wildcard, "x".repeat(65_535));

        byte[] bytes = large.encode(new HepPacket.Agent(7, "n".repeat(63), "\u20ac".repeat(255)), UUID.randomUUID());

        assertThat(bytes).hasSize(65_507);
        Chunks packet = Chunks.of(bytes);
        assertThat(packet.values().get(1)).containsExactly(10);
        assertThat(packet.values().get(5)).hasSize(16);
        assertThat(packet.end(5, 7)).isEqualTo("192.0.2.2 5070");
        assertThat(packet.values().get(9)).containsExactly(0, 0, 1, 2);
        assertThat(packet.values().get(10)).containsExactly(0, 0, 2, 3);
        assertThat(packet.values().get(12)).containsExactly(0, 0, 0, 7);
    }

    private void mirror(Recorder source, InetSocketAddress collector, Duration longestWait) {
        hep = new Hep(new Receiver(collector), tally, new HepPacket.Agent(2001, "eatf-1", "the key"), longestWait);
        source.mirrorTo(hep);
    }

    private static LabCall play(LabSetup setup) {
        try (Lab lab = Lab.open(setup.timeout(Duration.ofSeconds(30)))) {
            LabCall call = lab.place(Caller.any().dialling("urn:service:sos.ecall.manual"));
            call.transfer();
            call.psapHangsUp();
            return call;
        }
    }

    private static String textOf(Message message) {
        return new String(message.raw(), ISO_8859_1);
    }

    private static SipMessage request(String method, String callId) {
        return SipMessage.request(method, "sip:eatf.invalid")
                .plus("From", "<sip:peer.invalid>;tag=from")
                .plus("To", "<sip:eatf.invalid>")
                .plus("Call-ID", callId)
                .plus("CSeq", "1 " + method);
    }

    private static WireMessage wire(boolean inbound, SipMessage sip) {
        return new WireMessage(
                inbound, Transport.UDP, NODE, PEER, sip.callId(), sip.fromTag(), sip.toTag(), sip.toString());
    }
}
