package org.eatf.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.eatf.callcontrol.sdp.ConflictPolicy;
import org.eatf.lab.LabSetup;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** No socket is opened here. */
class LabOptionsTest {

    @TempDir
    private Path dataDir;

    private LabSetup setup(String... arguments) {
        LabOptions options = new LabOptions();
        CommandLine command = new CommandLine(options);
        command.parseArgs(arguments);
        return options.setup(
                Settings.load(Map.of(
                        "EATF_DATA_DIR", dataDir.toString(),
                        "EATF_SIP_LISTEN", "127.0.0.1:5999",
                        "EATF_E_STN_SR", "+15555550111,+15555550122",
                        "EATF_SOURCE_RELEASE_DELAY", "3s",
                        "EATF_SDP_CONFLICT", "reject")),
                command);
    }

    @Test
    void theSettingsGiveTheDefaults() {
        assertThat(setup())
                .isEqualTo(LabSetup.towards(new InetSocketAddress("127.0.0.1", 5999))
                        .eStnSr("+15555550111")
                        .releaseDelay(Duration.ofSeconds(3))
                        .conflictPolicy(ConflictPolicy.REJECT)
                        .timeout(Duration.ofSeconds(5)));
    }

    @Test
    void anAddressToListenOnNeedsNoPort() {
        LabSetup setup =
                setup("--eatf", "[2001:db8::1]", "--listen", "[2001:db8::2]", "--msc-listen", "[2001:db8::3]:5070");

        assertThat(setup.eatf()).isEqualTo(new InetSocketAddress("2001:db8::1", 5060));
        assertThat(setup.ecscf()).isEqualTo(new InetSocketAddress("2001:db8::2", 0));
        assertThat(setup.msc()).isEqualTo(new InetSocketAddress("2001:db8::3", 5070));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --eatf          | 203.0.113.1         | say with --listen
            --eatf          | 0.0.0.0             | is not one host
            --eatf          | 224.0.1.75          | is not one host
            --eatf          | eatf.example        | --eatf is "eatf.example": expected an IP address
            --eatf          | 127.0.0.1,127.0.0.2 | takes one address
            --transfer-at   | 203.0.113.1         | say with --listen
            --transfer-at   | 0.0.0.0             | is not one host
            --transfer-at   | [::1]               | another IP version
            --listen        | 0.0.0.0:5070        | name one address of this host
            --msc-listen    | [::1]               | another IP version
            --e-stn-sr      | 112                 | expected an E.164 number
            --e-stn-sr      | +112                | could be an emergency number
            --e-stn-sr      | +1 1 2 - - - -      | could be an emergency number
            --release-delay | 8                   | with its unit
            --sdp-conflict  | ignore              | one of prune, reject, forward
            --timeout       | 0s                  | --timeout is 0
            """)
    void aWrongValueIsExplained(String option, String value, String explanation) {
        assertThatThrownBy(() -> setup(option, value))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining(explanation);
    }
}
