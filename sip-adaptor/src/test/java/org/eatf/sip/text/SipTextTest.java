package org.eatf.sip.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eatf.sip.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("deprecation")
class SipTextTest {

    @Test
    void compactFoldedAndOddlySpacedHeadersAreRead() {
        SipText message = SipText.parse("OPTIONS sip:x SIP/2.0\n"
                + "V : SIP / 2.0 / tcp\n Host.Example : 5070 ; BRANCH = z9hG4bK1 , SIP/2.0/UDP other\n"
                + "f:\"a;tag=no \\\" <\" <sip:a;tag=neither>;Tag= yes\n"
                + "t: sip:b;tag=plain\n"
                + "I: id@host\ncseq: 007\n\tOPTIONS\n\n");
        assertThat(message.defect()).isNull();
        assertThat(message.via()).isEqualTo(new Via("TCP", new HostPort("host.example", 5070), "z9hG4bK1", null, null));
        assertThat(List.of(message.fromTag(), message.toTag(), message.callId()))
                .containsExactly("yes", "plain", "id@host");
        assertThat(message.sequence()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "urn:service:sos | <sip:A.example;lr>, <sip:b;lr> | a.example | ''",
                "urn:service:sos | \"x, <y>\" <sip:u;x=1@[::1]:5070;LR=on;transport=TCP> | [::1]:5070 | tcp",
                "urn:service:sos | sip:bare;lr | bare | ''",
                "sip:target:1 | <sip:strict;lrx> | target:1 | ''",
                "sip:target:1 | <sip:user;lr;x@strict> | target:1 | ''",
                "sip:+1;npdi@host:7;maddr=127.0.0.2?a=b | <sip:strict> | 127.0.0.2:7 | ''",
                "SIPS:host | <sip:strict> | host | tls"
            })
    void theNextHopIsALooseRouteOrElseTheRequestUri(String uri, String route, String address, String transport) {
        NextHop hop = NextHop.of(SipText.parse(Samples.request("BYE", uri, "SIP/2.0/UDP h", "Route: " + route)));
        assertThat(hop.address()).hasToString(address);
        assertThat(hop.transport()).isEqualTo(transport);
    }
}
