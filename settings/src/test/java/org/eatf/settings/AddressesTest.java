package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 192.0.2.1:5060",
        "::1, [::1]:5060",
        "::, [::]:5060",
        "2001:db8:10:0:0:0:0:1, [2001:db8:10::1]:5060",
        "fe80::1%1, [fe80::1]:5060"
    })
    void anAddressIsWrittenAsAUriWouldHaveIt(String host, String text) {
        assertThat(Addresses.format(new InetSocketAddress(host, 5060))).isEqualTo(text);
    }
}
