package org.eatf.callcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.callcontrol.flow.Streams.audio;
import static org.eatf.callcontrol.flow.Streams.text;
import static org.eatf.callcontrol.flow.Streams.video;

import java.util.List;
import org.eatf.callcontrol.flow.FlowTest;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;

class SdpAcrossTheSwitchTest extends FlowTest {

    @Test
    void thePsapSeesOneOriginThatRisesWithEachChangeRefusedOffersIncluded() {
        assertThat(establish().forwarded.body()).contains("o=ue1 7 101 ");
        requestTransfer(msc.sdp(audio(6002)));
        SipMessage refused = psap.gets("INVITE");
        psap.replies(refused, 488);
        msc.gets(488, request);
        assertThat(refused.body()).contains("o=ue1 7 102 ");
        SipMessage reinvite = transfer();
        assertThat(reinvite.body()).contains("o=ue1 7 103 ");
        assertThat(renegotiate(msc, psap, psap.sdp(audio(5000)), msc.sdp(audio(6000)))
                        .get(0)
                        .body())
                .isEqualTo(reinvite.body());
        assertThat(returnToSource().body()).contains("o=ue1 7 104 ");
        msc.accepts("BYE");
    }

    @Test
    void theUeSeesNoGapForWhatThePsapToldTheMsc() {
        establish().requestTransfer();
        completeTransfer(psap.sdp(audio(5002)));
        assertThat(renegotiate(ue, psap, psap.sdp(audio(5004)), HANDOVER_CANCELLED, ue.sdp(audio(4000)))
                        .get(1)
                        .body())
                .contains("o=psap2 7 102 ");
        msc.accepts("BYE");
    }

    @Test
    void streamsThatTheMscLacksStayInPlaceAndAreHiddenFromIt() {
        assertThat(Streams.of(transferVideoCall())).containsExactly("video 0", "audio 6000", "text 0");
        assertThat(Streams.of(accepted)).containsExactly("audio 5000");
    }

    @Test
    void theMappingHoldsForLaterOffersInEitherDirection() {
        transferVideoCall();
        assertThat(renegotiate(
                        psap, msc, msc.sdp(audio(6002)), psap.sdp(video(5500), audio(5002), text(0), video(5600))))
                .map(Streams::of)
                .containsExactly(List.of("audio 5002"), List.of("video 0", "audio 6002", "text 0", "video 0"));
        assertThat(renegotiate(msc, psap, psap.sdp(video(0), audio(5004), text(0), video(0)), msc.sdp(audio(6004))))
                .map(Streams::of)
                .containsExactly(List.of("video 0", "audio 6004", "text 0", "video 0"), List.of("audio 5004"));
    }

    @Test
    void theMappingHoldsForAnOfferInA2xx() {
        transferVideoCall();
        SipMessage sent = psap.sends("INVITE");
        msc.accepts("INVITE", msc.sdp(audio(6002)));
        SipMessage ok = psap.gets(200, sent);
        psap.acks(ok, psap.sdp(video(0), audio(5002), text(0)));
        assertThat(Streams.of(ok)).containsExactly("video 0", "audio 6002", "text 0");
        assertThat(Streams.of(msc.gets("ACK"))).containsExactly("audio 5002");
    }

    @Test
    void speechThatThePsapMovesToAnotherLineIsFollowed() {
        establish().transfer();
        assertThat(renegotiate(psap, msc, msc.sdp(audio(6000)), psap.sdp(audio(0), audio(5002))))
                .map(Streams::of)
                .containsExactly(List.of("audio 5002"), List.of("audio 0", "audio 6000"));
    }

    @Test
    void theUesOtherStreamsComeBackInTheirOldPlaces() {
        transferVideoCall();
        assertThat(renegotiate(
                        ue,
                        psap,
                        psap.sdp(video(5500), audio(5000), text(5600)),
                        HANDOVER_CANCELLED,
                        ue.sdp(video(4500), audio(4000), text(4600))))
                .map(Streams::of)
                .containsExactly(
                        List.of("video 4500", "audio 4000", "text 4600"),
                        List.of("video 5500", "audio 5000", "text 5600"));
        msc.accepts("BYE");
    }

    @Test
    void aStreamThatOnlyTheMscHadStaysOnTheRemoteLegAfterTheReturn() {
        establish().requestTransfer(msc.sdp(text(6600), audio(6000)));
        assertThat(Streams.of(completeTransfer(psap.sdp(audio(5000), text(5600)))))
                .containsExactly("audio 6000", "text 6600");
        assertThat(Streams.of(accepted)).containsExactly("text 5600", "audio 5000");
        assertThat(renegotiate(ue, psap, psap.sdp(audio(5000), text(0)), HANDOVER_CANCELLED, ue.sdp(audio(4000))))
                .map(Streams::of)
                .containsExactly(List.of("audio 4000", "text 0"), List.of("audio 5000"));
        msc.accepts("BYE");
    }

    @Test
    void anAnswerThatLeavesOutDisabledStreamsIsUnderstood() {
        ring(ue.sdp(video(4500), audio(4000)))
                .answer(psap.sdp(video(5500), audio(5000)))
                .transfer();
        assertThat(Streams.of(accepted)).containsExactly("audio 5000");
    }

    @Test
    void aDisabledStreamGetsAnAddressWhereTheSessionHasNone() {
        ring(ue.sdp(video(4500), audio(4000))).answer(psap.sdp(video(5500), audio(5000)));
        SipMessage reinvite = transfer(
                "v=0\r\no=m 1 1 IN IP4 192.0.2.30\r\ns=-\r\nt=0 0\r\nm=audio 6000 RTP/AVP 0\r\nc=IN IP4 192.0.2.30\r\n");
        assertThat(reinvite.body()).contains("m=video 0 RTP/AVP 112\r\nc=IN IP4 192.0.2.30\r\n");
    }

    @Test
    void bareLineFeedsAndAMissingLastLineEndAreAccepted() {
        ring(ue.sdp(audio(4000)).replace("\r", "").trim()).answer();
        assertThat(transfer(msc.sdp(audio(6000)).replace("\r", "").trim()).body())
                .contains("o=ue1 7 102 ")
                .endsWith("telephone-event/8000\r\n");
    }

    private SipMessage transferVideoCall() {
        ring(ue.sdp(video(4500), audio(4000), text(4600)))
                .answer(psap.sdp(video(5500), audio(5000), text(5600)))
                .requestTransfer();
        return completeTransfer(psap.sdp(video(0), audio(5000), text(0)));
    }
}
