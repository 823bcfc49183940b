package org.eatf.sbb;

import java.util.UUID;
import org.eatf.callcontrol.message.SipMessage;

/** What the UE, the MSC and the PSAP say in these tests. */
final class Messages {
    static final String IMEI = "35209900176148";
    static final String E_STN_SR = "+15555550199";

    private Messages() {}

    static SipMessage initial(String method, String uri) {
        return request(method, uri, 1)
                .plus("From", "<sip:+15555550100@ims.example>;tag=" + UUID.randomUUID())
                .plus("To", "<" + uri + ">")
                .plus("Call-ID", UUID.randomUUID().toString());
    }

    static SipMessage invite(String uri) {
        return initial("INVITE", uri)
                .plus("Contact", "<sip:caller@127.0.0.1:7000>;+sip.instance=\"<urn:gsma:imei:35209900-176148-0>\"")
                .withBody("application/sdp", sdp("192.0.2.1"));
    }

    static SipMessage emergencyInvite() {
        return invite("urn:service:sos")
                .plus("Route", "<sip:127.0.0.1:5060;lr>")
                .plus("Route", "<sip:127.0.0.1:7001;lr>");
    }

    static SipMessage answer(SipMessage invite) {
        return invite.response(200, "psap")
                .with("Contact", "<sip:psap@127.0.0.1:7001>")
                .withBody("application/sdp", sdp("192.0.2.2"));
    }

    /** A request from the side that got this answer to its INVITE. */
    static SipMessage inDialog(String method, int cseq, SipMessage answer) {
        return request(method, "sip:psap@127.0.0.1:7001", cseq)
                .plus("Route", "<sip:127.0.0.1:5060;lr>")
                .plus("From", answer.text("From"))
                .plus("To", answer.text("To"))
                .plus("Call-ID", answer.callId());
    }

    private static SipMessage request(String method, String uri, int cseq) {
        return SipMessage.request(method, uri)
                .plus("Via", "SIP/2.0/UDP 127.0.0.1:7000;branch=z9hG4bK" + UUID.randomUUID())
                .plus("Max-Forwards", "70")
                .plus("CSeq", cseq + " " + method);
    }

    private static String sdp(String address) {
        return """
                v=0
                o=- 1 1 IN IP4 HOST
                s=-
                c=IN IP4 HOST
                t=0 0
                m=audio 40000 RTP/AVP 8
                """.replace("HOST", address).replace("\n", "\r\n");
    }
}
