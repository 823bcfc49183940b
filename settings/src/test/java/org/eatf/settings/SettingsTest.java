package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path dataDir;

    @BeforeEach
    void useTheDataDirectory() {
        environment.put("EATF_DATA_DIR", dataDir.toString());
    }

    @Test
    void withNothingSetTheDefaultsKeepToLoopback() {
        Settings settings = Settings.load(environment);

        assertThat(settings.get(Catalogue.SIP_LISTEN)).containsExactly(new InetSocketAddress("127.0.0.1", 5060));
        assertThat(settings.get(Catalogue.MANAGEMENT_BIND).isLoopbackAddress()).isTrue();
        assertThat(settings.get(Catalogue.SOURCE_RELEASE_DELAY)).isEqualTo(Duration.ofSeconds(8));
        assertThat(settings.find(Catalogue.DB_URL)).isEmpty();
        assertThat(settings.source(Catalogue.SIP_LISTEN)).isEqualTo("default");
        assertThat(settings.node()).isNotBlank();
    }

    @Test
    void aMemberWhoseNameDoesNotResolveIsKeptForLater() {
        // No label of a name can be this long, so no server is asked.
        String member = "n".repeat(64) + ".invalid:7800";
        environment.putAll(Map.of(
                "EATF_CLUSTER_LISTEN", "127.0.0.1:7800",
                "EATF_CLUSTER_MEMBERS", member,
                "EATF_CLUSTER_SECRET", "a secret for the tests"));

        assertThat(Settings.load(environment).get(Catalogue.CLUSTER_MEMBERS))
                .map(Addresses::format)
                .containsExactly(member);
    }

    @Test
    void eachSourceOutranksTheOneBefore() throws IOException {
        Path file = write("eatf.node=file\neatf.port-offset=1\neatf.probe-interval=1m\n");
        environment.putAll(Map.of("EATF_PORT_OFFSET", "2", "EATF_PROBE_INTERVAL", "2m"));
        Properties system = new Properties();
        system.setProperty("eatf.probe-interval", "3m");

        Settings settings = Settings.load(environment, system);

        assertThat(settings.node()).isEqualTo("file");
        assertThat(settings.source(Catalogue.NODE)).isEqualTo(file.toString());
        assertThat(settings.get(Catalogue.PORT_OFFSET)).isEqualTo(2);
        assertThat(settings.source(Catalogue.PORT_OFFSET)).isEqualTo("environment");
        assertThat(settings.get(Catalogue.PROBE_INTERVAL)).isEqualTo(Duration.ofMinutes(3));

        Settings inChild = Settings.load(settings.environment());
        assertThat(Catalogue.all())
                .allSatisfy(setting -> assertThat(inChild.display(setting)).isEqualTo(settings.display(setting)));
    }

    @Test
    void anEmptyVariableTakesBackTheFilesValue() throws IOException {
        write("eatf.sip.next-hop=192.0.2.1\n");
        environment.put("EATF_SIP_NEXT_HOP", "");

        assertThat(Settings.load(environment).find(Catalogue.SIP_NEXT_HOP)).isEmpty();
    }

    @Test
    void aNamedFileReplacesTheOneInTheDataDirectoryAndMustExist() throws IOException {
        write("eatf.port-offset=1\n");
        Path named = dataDir.resolve("other.properties");
        environment.put("EATF_CONFIG", named.toString());
        assertThatThrownBy(() -> Settings.load(environment)).hasMessageContaining(named + " does not exist");

        Files.writeString(named, "eatf.node=named\n");
        assertThat(Settings.load(environment).node()).isEqualTo("named");
        assertThat(Settings.load(environment).get(Catalogue.PORT_OFFSET)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        eatf.source-release-delay | 500ms                           | PT0.5S
        eatf.source-release-delay | 1.5s                            | PT1.5S
        eatf.source-release-delay | 0.125 s                         | PT0.125S
        eatf.source-release-delay | 1.125s                          | PT1.125S
        eatf.probe-interval       | 1.1250m                         | PT1M7.5S
        eatf.source-release-delay | 1 500 ms                        | PT1.5S
        eatf.audit.retention      | 2y                              | PT17520H
        eatf.audit.retention      | 0.5y                            | PT4380H
        eatf.audit.retention      | 100y                            | PT876000H
        eatf.max-calls            | 75 000                          | 75000
        eatf.max-calls            | 1\u202f000\u00a0000             | 1000000
        eatf.e-stn-sr             | +49 171 000 0199, +1 555 0123   | [+491710000199, +15550123]
        eatf.e-stn-sr             | +49 (171) 000\u20110199         | [+491710000199]
        eatf.e-stn-sr             | +39(0)212345678                 | [+390212345678]
        eatf.e-stn-sr             | \u202a+1 (555) 555-0123\u202c   | [+15555550123]
        eatf.emergency-numbers    | 1 1 2, 911                      | [112, 911]
        eatf.sip.dscp             | CS3                             | 24
        eatf.sip.dscp             | af31                            | 26
        eatf.sip.dscp             | EF                              | 46
        eatf.sip.dscp             | 63                              | 63
        eatf.hep.collector        | homer.invalid                   | homer.invalid/<unresolved>:9060
        eatf.log.syslog           | [::1]:5514                      | /[0:0:0:0:0:0:0:1]:5514
        eatf.snmp.engine-id       | 0x80:00:7E:D9:04:61             | 80007ed90461
        eatf.bearer-loss-wait     | 0s                              | PT0S
        eatf.audit.retention      | 400d                            | PT9600H
        eatf.audit.timestamp-url  | https://tsa.example.net/tsr     | https://tsa.example.net/tsr
        eatf.sip.listen           | 127.0.0.1, [::1]:5070           | [/127.0.0.1:5060, /[0:0:0:0:0:0:0:1]:5070]
        eatf.sip.next-hop         | ecscf.example.net:5060          | sip:ecscf.example.net:5060
        eatf.sip.next-hop         | <sip:[::1];transport=tcp;lr>    | sip:[::1];transport=tcp;lr
        eatf.sip.trusted-peers    | 192.0.2.0/24, 198.51.100.7,     | [192.0.2.0/24, 198.51.100.7/32]
        eatf.e-stn-sr             | tel:+1-555-555-0123             | [+15555550123]
        eatf.sdp-conflict         | Forward                         | forward
        eatf.bearer-loss-reasons  | sip : 503, Q.850:41             | [SIP:503, Q.850:41]
        eatf.redial-probe         | FALSE                           | false
        """)
    void readsAValueAsOperatorsWriteIt(String key, String text, String value) {
        Setting<?> setting = Catalogue.find(key).orElseThrow();
        environment.put(setting.environmentName(), text);

        assertThat(Settings.load(environment).get(setting)).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        eatf.source-release-delay | 8                          | with its unit
        eatf.source-release-delay | -1s                        | with its unit
        eatf.source-release-delay | 8s # seconds               | with its unit
        eatf.source-release-delay | 1,5s                       | with its unit
        eatf.source-release-delay | 0.5ms                      | with its unit
        eatf.source-release-delay | 1 5s                       | with its unit
        eatf.audit.retention      | 3.650d                     | write 3650d if the point separates thousands
        eatf.audit.retention      | 101y                       | from 1d to 36500d
        eatf.max-calls            | 75 00                      | a whole number
        eatf.max-calls            | 75.000                     | a whole number
        eatf.e-stn-sr             | +49 171 0199 +49 171 0198  | a comma-separated list
        eatf.e-stn-sr             | +49 (0)171 0000199         | write +491710000199, or +4901710000199 if the 0 is dialled from abroad too
        eatf.emergency-numbers    | 112 911                    | write 112911 for one number, or 112,911 for several
        eatf.sip.dscp             | 64                         | from 0 to 63
        eatf.sip.dscp             | AF51                       | such as CS3
        eatf.hep.collector        | udp:192.0.2.1:9060         | a host with an optional port
        eatf.log.syslog           | 0.0.0.0                    | a host with an optional port
        eatf.snmp.engine-id       | 0x0000000000               | 5 to 32 bytes in hex
        eatf.probe-interval       | 0s                         | from 1s to 1d
        eatf.audit.retention      | 999999999999d              | from 1d to 36500d
        eatf.audit.timestamp-url  | tsa.example.net/tsr        | an http or https URL
        eatf.audit.timestamp-url  | http://me@tsa.example.net  | with no user in it
        eatf.audit.timestamp-url  | http:///tsr                | an http or https URL
        eatf.sip.listen           | 127.0.0.1:70000            | an IP address and port
        eatf.sip.listen           | 127.0.0.1:0                | an IP address and port
        eatf.sip.listen           | 127.0.0.256:5060           | an IP address and port
        eatf.sip.listen           | ::1:5060                   | an IP address and port
        eatf.sip.listen           | host.example.net:5060      | an IP address and port
        eatf.sip.next-hop         | sip:host;transport=sctp    | a SIP URI
        eatf.sip.next-hop         | http://host                | a SIP URI
        eatf.sip.trusted-peers    | 192.0.2.0/33               | a CIDR range
        eatf.sip.trusted-peers    | 192.0.2                    | a CIDR range
        eatf.sip.trusted-peers    | ,                          | a CIDR range
        eatf.e-stn-sr             | 5555550199                 | an E.164 number
        eatf.emergency-numbers    | 112;911                    | a comma-separated list
        eatf.sdp-conflict         | drop                       | one of prune, reject, forward
        eatf.bearer-loss-reasons  | SIP;cause=503              | such as SIP:503
        eatf.redial-probe         | maybe                      | true or false
        eatf.port-offset          | 60000                      | from 0 to 55000
        eatf.db.url               | postgres://host/eatf       | a JDBC URL
        eatf.format               | 2                          | expected 1
        """)
    void aWrongValueNamesTheKeyTheValueAndWhatWasExpected(String key, String text, String expectation)
            throws IOException {
        Path file = write(key + "=" + text);

        assertThatThrownBy(() -> Settings.load(environment))
                .isInstanceOf(SettingsException.class)
                .hasMessageStartingWith("%s is \"%s\" (%s): expected", key, text, file)
                .hasMessageContaining(expectation);
    }

    @Test
    void anUnknownKeyIsRefusedWithTheNearestKnownOne() throws IOException {
        write("# first\neatf.sip.lissen=127.0.0.1\n");
        assertThatThrownBy(() -> Settings.load(environment))
                .hasMessageContainingAll("eatf.sip.lissen", "127.0.0.1", "line 2", "such as eatf.sip.listen");

        environment.put("EATF_PORTOFFSET", "5");
        assertThatThrownBy(() -> Settings.load(environment))
                .hasMessageContainingAll("EATF_PORTOFFSET", "such as EATF_PORT_OFFSET");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        eatf.sip.listen=192.0.2.1                                                  | eatf.e-stn-sr is not set
        eatf.sip.listen=192.0.2.1 eatf.e-stn-sr=+15555550123                       | eatf.sip.trusted-peers is not set
        eatf.sip.listen=0.0.0.0 eatf.e-stn-sr=+15555550123 eatf.sip.trusted-peers=::1 | eatf.sip.advertise is not set
        eatf.sip.advertise=a.example,b.example                                     | one for each listen address
        eatf.sip.listen=127.0.0.1,127.0.0.1:5060                                   | each address once
        eatf.sip.tls.certificate=a.pem                                             | eatf.sip.tls.key is not set
        eatf.sip.tls.key=a.key                                                     | eatf.sip.tls.certificate is not set
        eatf.sip.tls.only=true                                                     | eatf.sip.tls.certificate is not set
        eatf.sip.next-hop=SIPS:host                                                | eatf.sip.tls.certificate is not set
        eatf.sip.next-hop=sip:host;transport=tls                                   | eatf.sip.tls.certificate is not set
        eatf.sip.next-hop=sip:host;transport=tcp eatf.sip.tls.only=true            | expected transport=tls
        eatf.sip.tls.client-auth=required                                          | eatf.sip.tls.ca-certificate is not set
        eatf.sip.tls.certificate=a eatf.sip.tls.key=a eatf.sip.tls.port=5060       | a port of its own
        eatf.db.user=eatf                                                          | eatf.db.url is not set
        eatf.db.url=jdbc:postgresql:eatf eatf.db.owner-password=x                  | eatf.db.owner-user is not set
        """)
    void settingsThatDoNotFitTogetherAreRefused(String lines, String message) throws IOException {
        write(lines.replace(' ', '\n'));

        assertThatThrownBy(() -> Settings.load(environment)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "eatf.db.pasword=hunter2",
        "eatf.db.password hunter2",
        "eatf.db.password hunter2=x",
        "eatf.db.url=postgres://eatf:hunter2@host/eatf",
        "eatf.db.url=jdbc:mysql://host/eatf?password=hunter2"
    })
    void noErrorShowsAPassword(String line) throws IOException {
        write(line);

        assertThatThrownBy(() -> Settings.load(environment))
                .isInstanceOf(SettingsException.class)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aPasswordIsTakenLiterallyAndNeverDisplayed() throws IOException {
        write("eatf.db.url=jdbc:postgresql:eatf?sslpassword=hunter2&ssl=true\neatf.db.password=a\\b${c}#=\\\n");

        Settings settings = Settings.load(environment);

        assertThat(settings.get(Catalogue.DB_PASSWORD)).isEqualTo("a\\b${c}#=\\");
        assertThat(settings.display(Catalogue.DB_PASSWORD)).isEqualTo("(hidden)");
        assertThat(settings.display(Catalogue.DB_URL)).isEqualTo("jdbc:postgresql:eatf?sslpassword=(hidden)&ssl=true");
    }

    @Test
    void anAmpersandDoesNotEndAPasswordAmongJvmOptions() {
        environment.put("EATF_JAVA_OPTIONS", "-Xmx1g -Djavax.net.ssl.keyStorePassword=a&hunter2");

        assertThat(Settings.load(environment).display(Catalogue.JAVA_OPTIONS))
                .isEqualTo("-Xmx1g -Djavax.net.ssl.keyStorePassword=(hidden)");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(dataDir.resolve("eatf.properties"), text);
    }
}
