package org.eatf.ejb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.eatf.persistence.shipping.Note;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An INVITE gets its call_id in the trail only if the adaptor and call control read the same leg from it. */
class RecordedLegTest {

    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of("id", ";tag=x", ""),
                Arguments.of("id", ";tag=\"x\"", ""),
                Arguments.of("id", ";tag=x", ";tag=\"\""),
                Arguments.of("id", ";tag=x\r\n y", ""),
                Arguments.of("i\r\n d", ";tag=x", ""));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void anInviteWaitsForTheLegThatCallControlOpens(String callId, String fromTag, String toTag, @TempDir Path dataDir)
            throws Exception {
        try (LoopbackService service = new LoopbackService(dataDir);
                DatagramSocket ecscf = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String own = "127.0.0.1:" + ecscf.getLocalPort();
            byte[] invite = String.join(
                            "\r\n",
                            "INVITE urn:service:sos SIP/2.0",
                            "Via: SIP/2.0/UDP " + own + ";branch=z9hG4bK1",
                            "Route: <sip:127.0.0.1:" + service.address.getPort() + ";lr>, <sip:" + own + ";lr>",
                            "From: <sip:ue@ims.example>" + fromTag,
                            "To: <urn:service:sos>" + toTag,
                            "Call-ID: " + callId,
                            "CSeq: 1 INVITE",
                            "Contact: <sip:" + own + ">",
                            "\r\n")
                    .getBytes(ISO_8859_1);
            ecscf.send(new DatagramPacket(invite, invite.length, service.address));

            Note.Tie source =
                    await().atMost(Duration.ofSeconds(30)).until(() -> sourceLeg(service), tie -> tie != null);
            Note.Untied recorded = (Note.Untied) service.notes.get(0);
            assertThat(recorded.message().raw()).isEqualTo(invite);
            assertThat(recorded.legKey()).isEqualTo(source.legKey());
            assertThat(recorded.step()).isEqualTo(Note.Step.BEGINS_WAIT);
        }
    }

    private static Note.Tie sourceLeg(LoopbackService service) {
        for (Note note : service.notes) {
            if (note instanceof Note.Tie tie && tie.leg().equals("source")) {
                return tie;
            }
        }
        return null;
    }
}
