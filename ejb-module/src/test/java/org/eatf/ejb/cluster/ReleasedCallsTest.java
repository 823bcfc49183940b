package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.eatf.ejb.cluster.RestoredCall.SAMPLES;
import static org.eatf.ejb.cluster.RestoredCall.sample;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.CallSummary;
import org.eatf.callcontrol.call.Call;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.Header;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.persistence.calls.CallStore;
import org.eatf.persistence.internal.FlippedBit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls that release 0.1.0 left on its disk go on. The samples' README says what they are. */
class ReleasedCallsTest {
    private static final String ANSWERED = "00101000000006";
    private static final String TRANSFERRED = "00101000000008";
    private static final String RINGING = "00101000000009";
    private static final String JUST_TRANSFERRED = "00101000000010";
    private static final String TRANSFERRING = "00101000000011";
    private static final List<String> FILES = List.of("000000000002.base", "000000000003.log");

    private final Map<String, Call> callsByImei = new HashMap<>();

    @BeforeEach
    void openStore(@TempDir Path folder) throws IOException {
        for (String file : FILES) {
            Files.copy(SAMPLES.resolve("calls").resolve(file), folder.resolve(file));
        }
        CallStore.open(folder, (callId, state) -> {
                    Call call = CallFormat.read(state);
                    assertThat(call.id()).isEqualTo(callId);
                    callsByImei.put(CallControl.summary(call).imei(), call);
                })
                .close();
    }

    @Test
    void everyLiveCallIsReadAndNoOther() {
        assertThat(callsByImei.values().stream().map(CallControl::summary))
                .extracting(CallSummary::imei, CallSummary::caller, CallSummary::state, CallSummary::transfers)
                .containsExactlyInAnyOrder(
                        tuple(ANSWERED, "+15555000006", "on source leg", 0),
                        tuple(TRANSFERRED, "+15555000008", "on target leg", 1),
                        tuple(RINGING, "+15555000009", "alerting", 0),
                        tuple(JUST_TRANSFERRED, "+15555000010", "on target leg", 1),
                        tuple(TRANSFERRING, "+15555000011", "transferring", 0));
        CallSummary answered = CallControl.summary(callsByImei.get(ANSWERED));
        assertThat(answered.startedAt()).isEqualTo("2026-12-24T16:28:08.556894755Z");
        assertThat(answered.answeredAt()).isEqualTo("2026-12-24T16:28:08.568778779Z");
    }

    @Test
    void aFlippedBitInTheReleasesFilesChangesNoCall(@TempDir Path folder) throws IOException {
        Random random = new Random(14);
        Map<UUID, ByteBuffer> intact = read(folder.resolve("intact"), "", 0);
        assertThat(intact).hasSize(callsByImei.size());
        for (int flip = 0; flip < 100; flip++) {
            String file = FILES.get(flip % FILES.size());
            int bit = random.nextInt((int) Files.size(SAMPLES.resolve("calls").resolve(file)) * Byte.SIZE);
            Path damaged = folder.resolve("flip" + flip);

            assertThat(read(damaged, file, bit)).as("bit %d of %s", bit, file).isEqualTo(intact);
            assertThat(damaged.resolve(file + ".damaged")).exists();
        }
    }

    private static Map<UUID, ByteBuffer> read(Path folder, String damagedFile, int bit) throws IOException {
        Files.createDirectory(folder);
        for (String file : FILES) {
            byte[] bytes = Files.readAllBytes(SAMPLES.resolve("calls").resolve(file));
            if (file.equals(damagedFile)) {
                FlippedBit.flip(bytes, bit);
            }
            Files.write(folder.resolve(file), bytes);
        }
        Map<UUID, ByteBuffer> calls = new HashMap<>();
        CallStore.open(folder, (callId, state) -> calls.put(callId, ByteBuffer.wrap(state)))
                .close();
        return calls;
    }

    @Test
    void anAnsweredCallIsTransferredWithinItsOldDialog() throws IOException {
        RestoredCall call = new RestoredCall(callsByImei.get(ANSWERED));
        SipMessage invite = sample("answered-msc-invite");

        call.receives(invite);

        SipMessage reinvite = call.sends("INVITE sip:psap@127.0.0.1:15970", "6a371a7bed165d5f290cf30b28ac8628");
        assertThat(reinvite.fromTag()).isEqualTo("e589699629e049fb8c0b0689ab09eb84d290bbac3e16");
        assertThat(reinvite.toTag()).isEqualTo("4f14af46cfd37b12735f");
        assertThat(reinvite.text("route")).isEqualTo("<sip:ecscf@127.0.0.1:15970;lr>");
        assertThat(reinvite.cseq()).as("above what the release may have used").isGreaterThan(101);
        assertThat(reinvite.body()).contains("o=UE 1 2 IN IP4 192.0.2.1", "c=IN IP4 192.0.2.3", "m=audio 40006 ");
        call.receives(psapAccepts(reinvite));
        SipMessage ok = call.sends("SIP/2.0 200", invite.callId());
        assertThat(ok.body()).contains("c=IN IP4 192.0.2.2");
        call.receives(ack(ok));
        call.sends("ACK", reinvite.callId());
        assertThat(call.summary().transfers()).isEqualTo(1);
    }

    @Test
    void anAnsweredCallIsHungUpByThePsap() throws IOException {
        RestoredCall call = new RestoredCall(callsByImei.get(ANSWERED));
        SipMessage bye = sample("answered-psap-bye");

        call.receives(bye);

        SipMessage relayed = call.sends("BYE sip:ue@127.0.0.1:15970", "44c4a03cad90eb19890c");
        assertThat(relayed.toTag()).isEqualTo("40979ef993df003abfc6");
        call.receives(relayed.response(200, ""));
        call.sends("SIP/2.0 200", bye.callId());
        assertThat(call.hasEnded()).isTrue();
    }

    @Test
    void aTransferredCallIsHungUpByTheMsc() throws IOException {
        RestoredCall call = new RestoredCall(callsByImei.get(TRANSFERRED));
        SipMessage bye = sample("transferred-msc-bye");

        call.receives(bye);

        call.receives(call.sends("BYE sip:psap@127.0.0.1:15970", "0a0f9d54dc19c5cf66bb2120a3c7ed28")
                .response(200, ""));
        call.sends("SIP/2.0 200", bye.callId());
        assertThat(call.hasEnded()).isTrue();
    }

    @Test
    void theSourceLegIsReleasedAtItsStoredTime() {
        RestoredCall call = new RestoredCall(callsByImei.get(JUST_TRANSFERRED));

        call.runsUntil(Instant.parse("2026-12-24T16:28:48Z"));
        assertThat(call.otherMessages()).noneMatch(message -> message.is("BYE"));
        call.runsUntil(Instant.parse("2026-12-24T16:28:49Z"));

        call.sends("BYE sip:ue@127.0.0.1:15970", "4b148c839b5eaca602b7");
        assertThat(call.hasEnded()).isFalse();
    }

    @Test
    void aTransferUnderWayIsOfferedAgainAndCompleted() {
        RestoredCall call = new RestoredCall(callsByImei.get(TRANSFERRING));

        SipMessage reinvite = call.sends("INVITE sip:psap@127.0.0.1:15970", "98aaa8f08cd13c4070a1e73ee1306336");
        assertThat(reinvite.body()).contains("c=IN IP4 192.0.2.3");
        call.receives(psapAccepts(reinvite));
        call.receives(ack(call.sends("SIP/2.0 200", "43009d85a0be85965613")));

        assertThat(call.summary().transfers()).isEqualTo(1);
    }

    @Test
    void aRingingCallIsAnswered() {
        RestoredCall call = new RestoredCall(callsByImei.get(RINGING));

        call.receives(psapAccepts(call.sends("INVITE urn:service:sos", "fe737e8283eeb1e37ff252479ae590a1")
                .withEach(header ->
                        header.name().equals("to") ? Header.of("To", header.value() + ";tag=psap") : header)));

        call.sends("SIP/2.0 200", "40c9943e9a3179ab690d");
        assertThat(call.summary().state()).isEqualTo("on source leg");
    }

    private static SipMessage psapAccepts(SipMessage reinvite) {
        return reinvite.response(200, "")
                .plus("Contact", "<sip:psap@127.0.0.1:15970>")
                .withBody(BodyPart.SDP, """
                    v=0\r
                    o=PSAP 2 2 IN IP4 192.0.2.2\r
                    s=-\r
                    c=IN IP4 192.0.2.2\r
                    t=0 0\r
                    m=audio 40004 RTP/AVP 98\r
                    a=rtpmap:98 AMR/8000\r
                    a=fmtp:98 mode-set=0,2,4,7\r
                    """);
    }

    private static SipMessage ack(SipMessage ok) {
        return SipMessage.request("ACK", "sip:psap@127.0.0.1:15970")
                .plus("Via", "SIP/2.0/UDP 127.0.0.1:15971;branch=z9hG4bKack")
                .plus("Max-Forwards", "70")
                .plus("From", ok.text("from"))
                .plus("To", ok.text("to"))
                .plus("Call-ID", ok.callId())
                .plus("CSeq", ok.cseq() + " ACK");
    }
}
