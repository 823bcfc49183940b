package org.eatf.callcontrol.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.eatf.callcontrol.identity.DeviceId;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

class ParserPropertiesTest {

    private static final String SEED = "24237";

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "\r\n",
                        "\r\n",
                        "\n",
                        "\r\n\r\n",
                        " ",
                        ";",
                        ",",
                        "\"",
                        "\\",
                        "<",
                        ">",
                        ":",
                        "=",
                        "@",
                        "[",
                        "]",
                        "::",
                        "/",
                        "\0",
                        "\u00ff",
                        "0",
                        "98",
                        "487",
                        "99999999999999999999",
                        "SIP/2.0",
                        "INVITE",
                        "sip:",
                        "tel:+",
                        "Contact:",
                        "To:",
                        "Via:",
                        "CSeq:",
                        "Route:",
                        "Record-Route:",
                        "Reason:",
                        "SIP;cause=",
                        ";tag=",
                        "Session-Expires:",
                        ";+sip.instance=",
                        "urn:gsma:imei:",
                        "Content-Type: application/sdp",
                        "Content-Type: multipart/mixed;boundary=b",
                        "--b",
                        "--",
                        "v=0",
                        "o=a 1 ",
                        "c=IN IP4 ",
                        "m=",
                        "m=audio 1 RTP/AVP ",
                        "m=video 0 x ",
                        "a=rtpmap:",
                        "a=fmtp:",
                        "a=inactive",
                        "AMR/8000")
                .list()
                .ofMaxSize(60)
                .map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> bytes() {
        return Arbitraries.strings().withCharRange('\0', '\u00ff').ofMaxLength(200);
    }

    @Property(seed = SEED, tries = 2000)
    void noParserThrows(@ForAll("soup") String text) {
        assertThatCode(() -> ParserFuzzer.read(text)).doesNotThrowAnyException();
    }

    @Property(seed = SEED, tries = 500)
    void noContentBreaksACallOrLeavesState(@ForAll("soup") String text) {
        assertThatCode(() -> CallFuzzer.play(text)).doesNotThrowAnyException();
    }

    @Property(seed = SEED)
    void headersAndBodyKeepTheirBytes(@ForAll("bytes") String value, @ForAll("bytes") String body) {
        String text = "INFO sip:a SIP/2.0\r\nX-Any:" + value.replaceAll("[\r\n]", "") + "\r\nContent-Length: "
                + body.length() + "\r\n\r\n" + body;
        assertThat(SipMessage.parse(text)).hasToString(text);
    }

    @Property(seed = SEED)
    void aPartIsFoundAndReplacedAmongBinaryNeighbours(@ForAll("bytes") String neighbour) {
        String before = "--edge\r\nContent-Type: application/octet-stream\r\n\r\n" + neighbour
                + "\r\n--edge\r\nContent-Type: Application/SDP\r\n\r\n";
        SipMessage message = SipMessage.request("INVITE", "sip:a")
                .withBody("multipart/mixed; boundary=\"edge\"", before + "v=0\r\n\r\n--edge--\r\n");
        assertThat(Sdp.of(message).text()).isEqualTo("v=0\r\n");
        assertThat(new Sdp("v=1").into(message).body()).isEqualTo(before + "v=1\r\n--edge--\r\n");
    }

    @Property(seed = SEED)
    void aReasonsTextNeverChangesItsCause(@ForAll("soup") String text) {
        String quoted =
                "\"" + text.replaceAll("[\r\n]", "").replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
        SipMessage bye = SipMessage.request("BYE", "sip:a").plus("Reason", "Q.850;text=" + quoted + ";cause=31");
        assertThat(List.of(bye.hasReason("Q.850", 31), bye.hasReason("SIP", 487)))
                .containsExactly(true, false);
    }

    @Property(seed = SEED)
    void anImeiIsItsFourteenDigits(@ForAll long random) {
        String digits = String.format("%015d", Math.floorMod(random, 1_000_000_000_000_000L));
        String urn =
                "urn:gsma:imei:" + digits.substring(0, 8) + "-" + digits.substring(8, 14) + "-" + digits.charAt(14);
        SipMessage invite = SipMessage.request("INVITE", "sip:a")
                .plus("Contact", "\"a;b\" <sip:a;x=y>;+sip.instance=\"<" + urn + ";svn=01>\";audio");
        assertThat(DeviceId.of(invite).imei()).isEqualTo(digits.substring(0, 14));
    }
}
