package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eatf.settings.internal.SnmpEngineId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonitoringSettingsTest {
    @TempDir
    Path dataDir;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        snmp.receivers=127.0.0.1                                      | are both missing
        snmp.user=a snmp.community=unspoken                           | are both set
        snmp.user=a                                                   | eatf.snmp.auth-password is not set
        snmp.community=unspoken snmp.priv-password=unspoken           | eatf.snmp.user is not set
        snmp.user=a snmp.auth-password=unspoken snmp.priv-protocol=aes | eatf.snmp.priv-password is not set
        snmp.user=a snmp.auth-password=unspoke                        | a password of 8 to 255 characters
        snmp.comunity=unspoken                                        | such as eatf.snmp.community
        snmp.read-community=unspoken                                  | is not a setting
        """)
    void whatIsIncompleteIsRefusedWithoutItsSecret(String lines, String message) {
        assertThatThrownBy(() -> load(lines))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("unspoke");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hep.password=unspoken snmp.community=unspoken",
                "snmp.user=a snmp.auth-password=unspoken snmp.priv-password=unspoken"
            })
    void secretsAreHidden(String lines) throws IOException {
        assertThat(Catalogue.all())
                .map(load(lines)::display)
                .contains("(hidden)")
                .doesNotContain("unspoken");
    }

    @Test
    void theEngineIdFollowsFromTheEnterpriseAndTheNodeUnlessItIsSet() throws IOException {
        String longName = "node=" + "n".repeat(40);

        assertThat(SnmpEngineId.of(load("node=eatf-1"))).isEqualTo("80007ed904656174662d31");
        assertThat(SnmpEngineId.of(load("node=a snmp.enterprise=258"))).isEqualTo("800001020461");
        assertThat(SnmpEngineId.of(load("snmp.engine-id=0x0102030405"))).isEqualTo("0102030405");
        assertThat(SnmpEngineId.of(load(longName + "1")))
                .matches("80007ed905\\p{XDigit}{32}")
                .isNotEqualTo(SnmpEngineId.of(load(longName + "2")));
    }

    private Settings load(String lines) throws IOException {
        Files.writeString(dataDir.resolve("eatf.properties"), "eatf." + lines.replace(" ", "\neatf."));
        return Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString()));
    }
}
