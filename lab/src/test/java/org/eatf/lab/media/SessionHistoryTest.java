package org.eatf.lab.media;

import static org.assertj.core.api.Assertions.assertThat;

import org.eatf.callcontrol.sdp.Sdp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SessionHistoryTest {

    private static final String TWO_STREAMS = "m=audio 4000 RTP/AVP 8\r\nm=video 0 RTP/AVP 96\r\n";
    private final SessionHistory history = new SessionHistory();

    private String take(String origin, String media) {
        return history.take(new Sdp("v=0\r\no=" + origin + " IN IP4 192.0.2.1\r\n" + media));
    }

    @BeforeEach
    void firstOffer() {
        assertThat(take("ue 7 5", TWO_STREAMS)).isNull();
    }

    @Test
    void aRepeatAndTheNextVersionAreRight() {
        assertThat(take("ue 7 5", TWO_STREAMS)).isNull();
        assertThat(take("ue 7 6", TWO_STREAMS + "a=inactive\r\n")).isNull();
    }

    @Test
    void aChangeUnderTheSameVersionIsWrong() {
        assertThat(take("ue 7 5", TWO_STREAMS + "a=inactive\r\n")).contains("version 5 after 5");
    }

    @Test
    void aSkippedVersionIsWrong() {
        assertThat(take("ue 7 7", TWO_STREAMS)).contains("version 7 after 5");
    }

    @Test
    void anotherOriginIsWrong() {
        assertThat(take("msc 7 6", TWO_STREAMS)).contains("origin");
    }

    @Test
    void aLostStreamIsWrong() {
        assertThat(take("ue 7 6", "m=audio 4000 RTP/AVP 8\r\n")).contains("lost an m= line");
    }
}
