package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class SipConfigTest {
    private final SipConfig dualStack =
            SipConfig.listeningOn(List.of(new InetSocketAddress("0.0.0.0", 5060), new InetSocketAddress("::", 5060)));

    @Test
    void oneAdvertisedAddressServesItsOwnIpVersionAndANameServesBoth() {
        SipConfig four = dualStack.advertising(List.of("192.0.2.1"));
        assertThat(four.advertisedFor(0)).hasToString("192.0.2.1");
        assertThat(four.advertisedFor(1)).isNull();
        assertThat(dualStack.advertising(List.of("eatf.example")).advertisedFor(1))
                .hasToString("eatf.example");
        assertThat(dualStack.advertising(List.of("a", "b:1")).advertisedFor(1)).hasToString("b:1");
    }

    @Test
    void aWrongAdvertisedAddressIsRefused() {
        assertThatThrownBy(() -> dualStack.advertising(List.of("a b"))).hasMessageContaining("'a b'");
        assertThatThrownBy(() -> dualStack.advertising(List.of("a", "b", "c")))
                .hasMessageContaining("2 listen addresses");
    }
}
