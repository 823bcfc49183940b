package org.eatf.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eatf.settings.Catalogue;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.Settings;
import org.eatf.sip.admission.AdmissionRules;
import org.eatf.sip.tls.TlsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SipSetupTest {
    @TempDir
    Path dataDir;

    @Test
    void admissionFollowsLiveChanges() throws IOException {
        LiveSettings settings = load("");
        AdmissionRules rules = SipSetup.of(settings, () -> 5).admission();
        assertThat(rules.isFull().getAsBoolean()).isFalse();
        assertThat(rules.mayTransfer()).accepts(InetAddress.getLoopbackAddress());
        assertThat(rules.isTransfer())
                .accepts("tel:+1-555-555-0199", "sip:15555550199@eatf")
                .rejects("urn:service:sos", "tel:112");

        settings.change("eatf.max-calls", "5");
        settings.change("eatf.sip.transfer-peers", "127.0.0.2");
        settings.change("eatf.e-stn-sr", "+15555550123");
        assertThat(rules.isFull().getAsBoolean()).isTrue();
        assertThat(rules.mayTransfer())
                .accepts(InetAddress.getByName("127.0.0.2"))
                .rejects(InetAddress.getByName("127.0.0.1"));
        assertThat(rules.isTransfer()).accepts("tel:+15555550123").rejects("tel:+15555550199");
    }

    @Test
    void aCertificateSwitchesTlsOn() throws IOException {
        assertThat(SipSetup.of(load(""), () -> 0).tls()).isNull();
        LiveSettings settings = load("""
                eatf.sip.tls.certificate = /tls/own.pem
                eatf.sip.tls.key = /tls/own.key
                eatf.sip.tls.ca-certificate = /tls/ca.pem
                eatf.sip.tls.client-auth = required
                eatf.sip.tls.only = true
                eatf.sip.next-hop = sips:ecscf.example.net
                """);
        assertThat(SipSetup.of(settings, () -> 0).tls())
                .isEqualTo(new TlsConfig(
                        5061,
                        Path.of("/tls/own.pem"),
                        Path.of("/tls/own.key"),
                        Path.of("/tls/ca.pem"),
                        TlsConfig.ClientCertificates.REQUIRED,
                        true));
        assertThat(settings.current().find(Catalogue.SIP_NEXT_HOP)).contains("sips:ecscf.example.net");
    }

    private LiveSettings load(String file) throws IOException {
        Files.writeString(dataDir.resolve("eatf.properties"), file);
        return new LiveSettings(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())));
    }
}
