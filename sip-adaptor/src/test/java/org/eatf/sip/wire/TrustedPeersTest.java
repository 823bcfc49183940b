package org.eatf.sip.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustedPeersTest {

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7, 192.0.2.7, true",
        "192.0.2.7, 192.0.2.6, false",
        "192.0.2.0/25, 192.0.2.127, true",
        "192.0.2.0/25, 192.0.2.128, false",
        "192.0.2.0/24, ::ffff:192.0.2.1, true",
        "0.0.0.0/0, 203.0.113.1, true",
        "0.0.0.0/0, 2001:db8::1, false",
        "2001:db8::/33, 2001:db8:7fff::1, true",
        "2001:db8::/33, 2001:db8:8000::1, false",
        "[::1], ::1, true"
    })
    void aRangeHoldsExactlyItsAddresses(String range, String address, boolean trusted) throws Exception {
        assertThat(TrustedPeers.of(List.of(range)).contains(InetAddress.getByName(address)))
                .isEqualTo(trusted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "cscf.example", "192.0.2.256", "192.0.2.0/33", "192.0.2.0/", "::/129", "::/-1"})
    void anythingElseIsRefusedByName(String entry) {
        assertThatThrownBy(() -> TrustedPeers.of(List.of("::1", entry)))
                .hasMessage("'" + entry + "' is not an IP address or a CIDR range");
    }
}
