package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;
import static org.eatf.callcontrol.flow.Streams.codecs;

import java.util.List;
import org.eatf.callcontrol.fact.DecisionKind;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SdpConflictTest extends FlowTest {

    private static final String CLASH_AND_AMR = "97 GSM-EFR/8000, 98 AMR/8000";

    @ParameterizedTest
    @ValueSource(strings = {"98 amr/8000/1, 97 TELEPHONE-EVENT/8000", "0, 8", "99 AMR/8000, 100 telephone-event/8000"})
    void theseAreNoConflict(String formats) {
        network.tune(tuning -> tuning.policy = ConflictPolicy.REJECT);
        establish().transfer(msc.sdp(audio(6000, formats, List.of("fmtp:98 mode-set=7"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "97 AMR/8000",
                "98 AMR/16000",
                "98 AMR/8000/2",
                "98 AMR-WB/16000, 97 telephone-event/8000",
                "98 GSM-EFR/8000, 8"
            })
    void aClashThatLeavesNoAcceptedSpeechCodecGets488(String formats) {
        establish().isRefused(488, msc.sdp(codecs(6000, formats)));
        assertThat(lastTransfer().reason()).contains("SDP conflict");
    }

    @Test
    void pruneDropsTheClashingFormatsWithTheirAttributes() {
        SipMessage reinvite = establish()
                .transfer(msc.sdp(audio(
                        6000,
                        CLASH_AND_AMR,
                        List.of("fmtp:97 x=1", "rtcp-fb:97 nack", "fmtp:98 mode-set=7", "ptime:20"))));
        assertThat(reinvite.body())
                .endsWith("m=audio 6000 RTP/AVP 98\r\na=rtpmap:98 AMR/8000\r\na=fmtp:98 mode-set=7\r\na=ptime:20\r\n");
        assertThat(network.decisions()).contains(DecisionKind.SDP_PRUNED);
    }

    @Test
    void rejectRefusesEvenThen() {
        network.tune(tuning -> tuning.policy = ConflictPolicy.REJECT);
        establish().isRefused(488, msc.sdp(codecs(6000, CLASH_AND_AMR)));
    }

    @Test
    void forwardOffersItAsItIs() {
        network.tune(tuning -> tuning.policy = ConflictPolicy.FORWARD);
        assertThat(establish().transfer(msc.sdp(codecs(6000, "97 AMR/8000"))).body())
                .endsWith(codecs(6000, "97 AMR/8000"));
    }

    @Test
    void the488ListsEveryMappingUsedAtAnyTimeWithItsParameters() {
        ring(ue.sdp(audio(4000, "96 EVS/16000, 98 AMR/8000", List.of("fmtp:96 br=13.2"))))
                .answer(psap.sdp(codecs(5000, "98 AMR/8000")));
        renegotiate(psap, ue, ue.sdp(codecs(4000, "8")), psap.sdp(codecs(5000, "8, 101 telephone-event/8000")));
        Media listed =
                Sdp.of(isRefused(488, msc.sdp(codecs(6000, "96 AMR/8000")))).speech();
        assertThat(listed.port()).isPositive();
        assertThat(listed.formats())
                .containsExactlyInAnyOrder(
                        new Format(96, "EVS/16000", "br=13.2"),
                        new Format(98, "AMR/8000", ""),
                        new Format(8, "", ""),
                        new Format(101, "telephone-event/8000", ""));
    }

    @Test
    void theOtherIpVersionIsTriedAndA488IsExplained() {
        ue.author.address = "2001:db8::10";
        psap.author.address = "2001:db8::20";
        establish().requestTransfer();
        psap.replies(psap.gets("INVITE"), 488, "Warning: 301 psap \"no\"");
        SipMessage refusal = msc.gets(488, request);
        assertThat(refusal.body()).contains("c=IN IP6 2001:db8::20", "a=rtpmap:98 AMR/8000");
        assertThat(refusal.text("warning")).startsWith("301");
    }

    @Test
    void thePolicyHoldsForTheMscsLaterOffers() {
        establish().transfer();
        assertThat(msc.gets(488, msc.sends("INVITE", msc.sdp(codecs(6000, "97 AMR/8000"))))
                        .body())
                .contains("97 telephone-event");
        assertThat(renegotiate(msc, psap, psap.sdp(codecs(5000, "98 AMR/8000")), msc.sdp(codecs(6000, CLASH_AND_AMR)))
                        .get(0)
                        .body())
                .doesNotContain("GSM-EFR");
    }
}
