package org.eatf.callcontrol.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyPartTest {

    @ParameterizedTest
    @CsvSource({"1,true", "4,true", "5,false"})
    void aBodyIsSearchedToABoundedDepth(int depth, boolean found) {
        String type = BodyPart.SDP;
        String body = "v=0";
        for (int level = 0; level < depth; level++) {
            body = "--b" + level + "\nContent-Type: " + type + "\n\n" + body + "\n--b" + level + "--";
            type = "multipart/related;boundary=b" + level;
        }
        assertThat(BodyPart.content(SipMessage.request("INVITE", "sip:a").withBody(type, body), BodyPart.SDP))
                .isEqualTo(found ? "v=0" : null);
    }

    @Test
    void anEarlySessionIsNotTheSession() {
        String body =
                "--b\r\nContent-Type: application/sdp\r\nContent-Disposition: early-session\r\n\r\nearly\r\n--b\r\nc: application/sdp\r\n\r\nsession";
        assertThat(BodyPart.content(
                        SipMessage.request("INVITE", "sip:a").withBody("multipart/mixed;boundary=b", body),
                        BodyPart.SDP))
                .isEqualTo("session");
    }
}
