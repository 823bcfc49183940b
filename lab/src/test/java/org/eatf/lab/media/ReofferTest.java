package org.eatf.lab.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;
import org.junit.jupiter.api.Test;

class ReofferTest {

    private static final Format SOME_AMR_MODES = new Format(97, "AMR/8000", "mode-set=0,2,4,7");
    private static final Format ALL_AMR_MODES = new Format(98, "AMR/8000", "");
    private static final Format DTMF = new Format(97, "telephone-event/8000", "");

    private static Sdp refusal(Format... formats) {
        return Sdp.of(List.of("v=0", "c=IN IP4 192.0.2.1"), List.of(Media.audio(9, "RTP/AVP", List.of(formats))));
    }

    /** The case for which 6A.5 got its second branch. */
    @Test
    void anMscWithSomeAmrModesOffersThemUnderANumberThatThe488DoesNotUse() {
        Sdp refusal = new Sdp("""
                v=0
                o=- 1 1 IN IP4 192.0.2.1
                s=-
                c=IN IP4 192.0.2.1
                t=0 0
                m=audio 3400 RTP/AVP 97 98
                a=rtpmap:97 telephone-event/8000
                a=rtpmap:98 AMR/8000
                """);

        assertThat(Reoffer.after488(refusal, List.of(SOME_AMR_MODES)))
                .containsExactly(new Format(96, "AMR/8000", "mode-set=0,2,4,7"));
    }

    @Test
    void aSupportedPartIsOfferedUnderTheNumbersOfThe488() {
        List<Format> supported =
                List.of(new Format(110, "amr/8000/1", ""), new Format(111, "telephone-event/8000", ""));

        assertThat(Reoffer.after488(refusal(new Format(96, "EVS/16000", ""), ALL_AMR_MODES, DTMF), supported))
                .containsExactly(ALL_AMR_MODES, DTMF);
    }

    @Test
    void aSupportedPartComesBeforeAFormatWithOtherParameters() {
        assertThat(Reoffer.after488(
                        refusal(ALL_AMR_MODES, new Format(8, "", "")), List.of(SOME_AMR_MODES, Formats.PCMA)))
                .containsExactly(new Format(8, "", ""));
    }

    @Test
    void orderSpacesAndLetterCaseOfParametersMakeNoDifference() {
        Format theirs = new Format(104, "AMR/8000", "Octet-Align=1; mode-set=7");

        assertThat(Reoffer.after488(refusal(theirs), List.of(new Format(97, "AMR/8000", "mode-set=7;octet-align=1"))))
                .containsExactly(theirs);
    }

    @Test
    void telephoneEventsAloneAreNoPartToTalkOver() {
        assertThat(Reoffer.after488(refusal(DTMF, ALL_AMR_MODES), List.of(SOME_AMR_MODES, DTMF)))
                .containsExactly(
                        new Format(96, "AMR/8000", "mode-set=0,2,4,7"), new Format(99, "telephone-event/8000", ""));
    }

    @Test
    void anotherClockRateOrChannelCountIsAnotherFormat() {
        Sdp refusal = refusal(new Format(98, "AMR/16000", ""), new Format(99, "AMR/8000/2", ""), DTMF);

        assertThat(Reoffer.after488(refusal, List.of(SOME_AMR_MODES, DTMF))).isEmpty();
    }

    @Test
    void theNumbersOfOtherStreamsAreAvoidedToo() {
        Sdp refusal = new Sdp(refusal(ALL_AMR_MODES).text() + "m=video 0 RTP/AVP 96 97\r\n");

        assertThat(Reoffer.after488(refusal, List.of(SOME_AMR_MODES)))
                .extracting(Format::number)
                .containsExactly(99);
    }

    @Test
    void withTheDynamicRangeFullAnUnassignedNumberIsTaken() {
        Format[] all = IntStream.rangeClosed(96, 127)
                .mapToObj(number -> new Format(number, "AMR/8000", ""))
                .toArray(Format[]::new);

        assertThat(Reoffer.after488(refusal(all), List.of(SOME_AMR_MODES)))
                .extracting(Format::number)
                .containsExactly(35);
    }

    @Test
    void aStaticTypeWithOtherParametersGetsAMappingWithItsNewNumber() {
        assertThat(Reoffer.after488(refusal(new Format(18, "", "")), List.of(new Format(18, "", "annexb=no"))))
                .containsExactly(new Format(96, "g729/8000/1", "annexb=no"));
    }

    @Test
    void aDescriptionWithoutSpeechLeavesNothingToOffer() {
        assertThat(Reoffer.after488(new Sdp("v=0\r\nm=audio 0 RTP/AVP 8\r\n"), List.of(Formats.PCMA)))
                .isEmpty();
    }
}
