package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.response;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.sip.ClientTransaction;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionState;
import org.eatf.sip.Authority.Identity;
import org.eatf.sip.tls.TlsConfig;
import org.eatf.sip.tls.TlsConfig.ClientCertificates;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Transport;
import org.eatf.sip.wire.TrustedPeers;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest {
    private static final String OWN_ROUTE = "Record-Route: <sip:eatf.invalid;lr>";
    private static final Duration TIMEOUT = Duration.ofMillis(Peer.TIMEOUT_MS);

    @RegisterExtension
    final Rig rig = new Rig();

    private Authority authority;
    private Identity own;
    private Path certificate;
    private Path key;
    private Path authorities;

    @BeforeEach
    void issueCertificates(@TempDir Path folder) throws Exception {
        authority = new Authority();
        authorities = authority.write(folder.resolve("ca.pem"));
        certificate = folder.resolve("eatf.pem");
        key = folder.resolve("eatf.key");
        own = authority.issue("eatf.test", "127.0.0.1");
        own.write(certificate, key);
    }

    @ParameterizedTest
    @CsvSource({"TLSv1.2, EC", "TLSv1.3, EC", "TLSv1.2, RSA", "TLSv1.3, RSA"})
    void aCallComesInAndIsAnsweredOnItsConnectionWithTheTlsAddress(String protocol, String keyKind) throws Exception {
        authority.issue(keyKind, Instant.now().plusSeconds(3600), "eatf.test").write(certificate, key);
        start(ClientCertificates.NONE, false, config -> config.advertising(List.of("eatf.test:5080")));
        Peer peer = rig.peer();
        Peer.Line line = peer.connect(tlsAddress(), authority.context());
        line.tls().setEnabledProtocols(new String[] {protocol});
        String invite = tlsRequest(peer, "INVITE");
        line.send(invite);
        assertThat(rig.nextRequest()).isEqualTo(invite);
        assertThat(line.receive()).startsWith("SIP/2.0 100");
        rig.respond(response(invite, 200, OWN_ROUTE));

        String name = "eatf.test:" + tlsAddress().getPort();
        assertThat(header(line.receive(), "Record-Route")).isEqualTo("<sip:" + name + ";transport=tls;lr>");
        assertThat(rig.adaptor.ownAddresses())
                .contains(name, "127.0.0.1:" + tlsAddress().getPort());
        assertThat(rig.tapped).extracting(WireMessage::transport).containsOnly(Transport.TLS);
        assertThat(rig.tapped).extracting(WireMessage::local).containsOnly(tlsAddress());
    }

    @ParameterizedTest
    @CsvSource({
        "TLSv1.2, sip:PEER;transport=TLS, <sip:OWN;transport=tls;lr>",
        "TLSv1.3, sip:PEER;transport=tls, <sip:OWN;transport=tls;lr>",
        "TLSv1.3, sips:PEER, <sips:OWN;lr>"
    })
    void aRequestGoesOutWithThisNodesCertificateAndItsConnectionServesBothWays(
            String protocol, String uri, String route) throws Exception {
        start();
        Peer peer = rig.peer().takingTls(authority.context(authority.issue("127.0.0.1")), protocol);
        rig.send(outgoing("INVITE", uri.replace("PEER", peer.hostPort()), OWN_ROUTE));
        Peer.Line line = peer.accept();
        String invite = line.receive();
        String address = "127.0.0.1:" + tlsAddress().getPort();
        assertThat(header(invite, "Via")).startsWith("SIP/2.0/TLS " + address + ";");
        assertThat(header(invite, "Record-Route")).isEqualTo(route.replace("OWN", address));
        assertThat(line.tls().getSession().getPeerCertificates()).containsExactly(own.certificate());
        line.send(response(invite, 486));
        assertThat(rig.nextResponse()).startsWith("SIP/2.0 486");
        assertThat(line.receive()).startsWith("ACK ");

        line.send(Samples.request("OPTIONS", "sip:eatf.test", "SIP/2.0/TLS other.test"));
        rig.respond(response(rig.nextRequest(), 200));
        assertThat(line.receive()).startsWith("SIP/2.0 200");
    }

    @ParameterizedTest
    @CsvSource({
        "TLSv1.2, sip:psap.test",
        "TLSv1.3, SIP:Psap.Test",
        "TLSv1.3, sip:psap.test:5061;transport=tls",
        "TLSv1.3, sip:other.test sip:psap.test other.test",
        "TLSv1.3, sip:other.test psap.test"
    })
    void aServerMayProveItsNameByASipUri(String protocol, String names) throws Exception {
        start();
        Peer peer = rig.peer().takingTls(authority.context(authority.issue(names.split(" "))), protocol);
        rig.dns.add("psap.test 60 A 127.0.0.1");
        rig.send(outgoing("INVITE", "sips:psap.test:" + peer.port()));
        assertThat(peer.accept().receive()).startsWith("INVITE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "another name",
                "the SRV target's name",
                "another authority",
                "expired",
                "a URI from another authority",
                "an expired URI",
                "sip:host.test",
                "sip:user@psap.test",
                "sip:psap.test;user@other.test",
                "sip:psap.test:secret@other.test",
                "sips:psap.test",
                "https://psap.test",
                "sip:*.test",
                "sip:test",
                "sip:psap.test.example"
            })
    void aServerThatCannotProveItsNameGetsNothing(String fault) throws Exception {
        start();
        Identity shown =
                switch (fault) {
                    case "another name" -> authority.issue("other.test", "127.0.0.1");
                    case "the SRV target's name" -> authority.issue("host.test");
                    case "another authority" -> new Authority().issue("psap.test");
                    case "expired" -> authority.issue("EC", Instant.now().minusSeconds(60), "psap.test");
                    case "a URI from another authority" -> new Authority().issue("sip:psap.test");
                    case "an expired URI" -> authority.issue("EC", Instant.now().minusSeconds(60), "sip:psap.test");
                    default -> authority.issue(fault);
                };
        Peer peer = server("_sips._tcp.psap.test", 1, shown);
        rig.send(outgoing("INVITE", "sips:psap.test"));
        assertThatThrownBy(() -> peer.accept().tls().startHandshake()).isInstanceOf(IOException.class);

        assertThat(rig.next(TimeoutEvent.class).getTimeout()).isEqualTo(Timeout.RETRANSMIT);
        assertThat(rig.tapped).isEmpty();
        assertThat(rig.count(Counter.TLS_FAILURES)).isOne();
        await().untilAsserted(() -> assertThat(rig.adaptor.unreachableHops())
                .singleElement()
                .asString()
                .contains("TLS handshake failed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sips:psap.test", "sip:psap.test"})
    void naptrLeadsToTlsAndAFailedHandshakeToTheNextServer(String uri) throws Exception {
        start();
        rig.dns.add("psap.test 60 NAPTR 10 1 \"s\" \"SIPS+D2T\" \"\" secure.test.");
        Peer wrong = server("secure.test", 1, authority.issue("other.test"));
        Peer right = server("secure.test", 2, authority.issue("psap.test"));
        rig.send(outgoing("INVITE", uri));
        assertThatThrownBy(() -> wrong.accept().tls().startHandshake()).isInstanceOf(IOException.class);
        Peer.Line line = right.accept();
        assertThat(line.receive()).startsWith("INVITE " + uri);
        assertThat(((ExtendedSSLSession) line.tls().getSession()).getRequestedServerNames())
                .containsExactly(new SNIHostName("psap.test"));
    }

    @Test
    void tlsServesIpv6BothWays() throws Exception {
        Rig.needs("::1");
        TlsConfig tls = new TlsConfig(0, certificate, key, authorities, ClientCertificates.NONE, false);
        rig.start(config -> config.securedBy(tls), "::1");
        Peer peer = rig.peer("::1").takingTls(authority.context(authority.issue("::1")));
        rig.send(outgoing("INVITE", "sips:" + peer.hostPort()));
        assertThat(header(peer.accept().receive(), "Via")).startsWith("SIP/2.0/TLS [::1]:");
        Peer.Line line = peer.connect(tlsAddress(), authority.context());
        line.send(tlsRequest(peer, "INVITE"));
        assertThat(line.receive()).startsWith("SIP/2.0 100");
    }

    @Test
    void aHandshakeThatHangsDelaysNoOtherCall() throws Exception {
        start();
        Peer mute = rig.peer().takingConnections();
        ClientTransaction waiting = rig.send(outgoing("INVITE", "sips:" + mute.hostPort()));
        mute.accept().read(1);
        rig.expectNothingElse(rig.peer());
        assertThat(waiting.getState()).isEqualTo(TransactionState.CALLING);
    }

    @Test
    void aSipsUriIsNotLedIntoTheClearByDns() throws Exception {
        start();
        Peer clear = rig.peer();
        rig.dns.add("psap.test 60 NAPTR 1 1 \"s\" \"SIP+D2U\" \"\" _sip._udp.psap.test.");
        rig.dns.add("_sip._udp.psap.test 60 SRV 1 0 " + clear.port() + " host.test.");
        Peer secure = server("_sips._tcp.psap.test", 1, authority.issue("psap.test"));
        rig.send(outgoing("INVITE", "sips:psap.test"));
        assertThat(secure.accept().receive()).startsWith("INVITE");
        rig.expectNothingElse(clear);
    }

    @Test
    void aConnectionProvedForOneNameIsNotUsedForAnother() throws Exception {
        start();
        Peer peer = server("_sips._tcp.psap.test", 1, authority.issue("psap.test"));
        rig.send(outgoing("OPTIONS", "sips:psap.test"));
        peer.accept().receive();
        rig.send(outgoing("OPTIONS", "sips:host.test:" + peer.port()));
        assertThatThrownBy(() -> peer.accept().tls().startHandshake()).isInstanceOf(IOException.class);
        assertThat(rig.next(TimeoutEvent.class).getTimeout()).isEqualTo(Timeout.RETRANSMIT);
    }

    @Test
    void aResponseWhoseConnectionHasClosedGoesOnANewOneToTheVia() throws Exception {
        start();
        Peer peer = rig.peer().takingTls(authority.context(authority.issue("127.0.0.1")));
        Peer.Line first = peer.connect(tlsAddress(), authority.context());
        first.send(tlsRequest(peer, "OPTIONS"));
        String request = rig.nextRequest();
        first.socket().shutdownOutput();
        assertThat(first.isClosedByAdaptor()).isTrue();
        rig.respond(response(request, 200));
        assertThat(peer.accept().receive()).startsWith("SIP/2.0 200");
    }

    @ParameterizedTest
    @CsvSource({
        "REQUIRED, valid, true", "REQUIRED, none, false", "REQUIRED, foreign, false",
        "OPTIONAL, valid, true", "OPTIONAL, none, true", "OPTIONAL, foreign, false",
        "NONE, foreign, true"
    })
    void clientCertificatesAreCheckedAsSet(ClientCertificates rule, String shown, boolean served) throws Exception {
        start(rule, false, config -> config);
        Peer peer = rig.peer();
        Authority issuer = shown.equals("valid") ? authority : new Authority();
        Peer.Line line = peer.connect(
                tlsAddress(),
                shown.equals("none") ? authority.context() : authority.context(issuer.issue("sip:ecscf.test")));
        String invite = tlsRequest(peer, "INVITE");
        if (served) {
            line.send(invite);
            assertThat(rig.nextRequest()).isEqualTo(invite);
        } else {
            assertRefused(line, invite, Counter.TLS_FAILURES);
        }
    }

    @Test
    void aCipherWithoutAuthenticatedEncryptionIsRefused() throws Exception {
        start();
        Peer peer = rig.peer();
        Peer.Line line = peer.connect(tlsAddress(), authority.context());
        line.tls().setEnabledCipherSuites(new String[] {"TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"});
        assertRefused(line, tlsRequest(peer, "INVITE"), Counter.TLS_FAILURES);
    }

    @Test
    void anUntrustedAddressGetsNoHandshake() throws Exception {
        start(ClientCertificates.NONE, false, config -> config.trusting(() -> TrustedPeers.of(List.of("127.0.0.2"))));
        Peer peer = rig.peer();
        assertRefused(peer.connect(tlsAddress(), authority.context()), tlsRequest(peer, "INVITE"), Counter.UNTRUSTED);
    }

    @Test
    void clearTextOnTheTlsPortIsNotRead() throws Exception {
        start();
        Peer peer = rig.peer();
        Peer.Line line = peer.connect(tlsAddress());
        line.send(peer.tcpRequest("INVITE"));
        await().until(() -> rig.count(Counter.TLS_FAILURES) == 1);
        rig.expectNothingElse(peer);
    }

    @Test
    void aHandshakeThatIsNeverFinishedEndsItsConnection() throws Exception {
        start(ClientCertificates.NONE, false, config -> config.withT1(Duration.ofMillis(2)));
        Peer.Line line = rig.peer().connect(tlsAddress());
        line.in().readAllBytes();
        await().until(() -> rig.count(Counter.TLS_FAILURES) == 1);
    }

    @Test
    void whereOnlyTlsMayBeUsedNothingPassesInTheClear() throws Exception {
        start(ClientCertificates.NONE, true, config -> config);
        Peer peer = rig.peer().takingTls(authority.context(authority.issue("127.0.0.1")));
        peer.send(peer.request("INVITE"), rig.address());
        assertThat(peer.receive()).startsWith("SIP/2.0 403");
        Peer.Line clear = peer.connect(rig.address());
        clear.send(peer.tcpRequest("INVITE"));
        assertThat(clear.receive()).startsWith("SIP/2.0 403");

        rig.send(outgoing("INVITE", peer.uri() + ";transport=udp"));
        assertThat(rig.next(TimeoutEvent.class).getTimeout()).isEqualTo(Timeout.RETRANSMIT);
        rig.send(outgoing("INVITE", peer.uri()));
        assertThat(header(peer.accept().receive(), "Via")).startsWith("SIP/2.0/TLS");
    }

    @Test
    void aRenewedCertificateIsTakenUpAndOpenConnectionsStay() throws Exception {
        start();
        Peer peer = rig.peer();
        Peer.Line old = peer.connect(tlsAddress(), authority.context());
        old.tls().startHandshake();
        Identity renewed = authority.issue("eatf.test");
        renewed.write(certificate, key);
        await().atMost(TIMEOUT)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(peer.connect(tlsAddress(), authority.context())
                                .tls()
                                .getSession()
                                .getPeerCertificates())
                        .containsExactly(renewed.certificate()));
        old.send(tlsRequest(peer, "OPTIONS"));
        assertThat(rig.nextRequest()).startsWith("OPTIONS");
    }

    @Test
    void aBadFileStopsTheStartAndIsNamed() throws Exception {
        authority.issue("eatf.test").write(certificate.resolveSibling("other.pem"), key);
        assertThatThrownBy(this::start)
                .hasMessageContainingAll(key.toString(), "not the key of", certificate.toString());
        Files.writeString(key, Files.readString(key).replace("PRIVATE KEY", "EC PRIVATE KEY"));
        assertThatThrownBy(this::start).hasMessageContainingAll(key.toString(), "openssl pkey");
        Files.writeString(certificate, "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        assertThatThrownBy(this::start).hasMessageContainingAll(certificate.toString(), "damaged");
        Files.delete(certificate);
        assertThatThrownBy(this::start).hasMessageContainingAll(certificate.toString(), "no such file");
    }

    private void start() throws IOException {
        start(ClientCertificates.NONE, false, config -> config);
    }

    private void start(ClientCertificates clients, boolean only, UnaryOperator<SipConfig> change) throws IOException {
        TlsConfig tls = new TlsConfig(0, certificate, key, authorities, clients, only);
        rig.start(config -> change.apply(config).securedBy(tls), "127.0.0.1");
    }

    private InetSocketAddress tlsAddress() {
        return rig.adaptor.tlsAddresses().get(0);
    }

    private Peer server(String service, int priority, Identity shown) throws Exception {
        Peer server = rig.peer().takingTls(authority.context(shown));
        rig.dns.add(service + " 60 SRV " + priority + " 0 " + server.port() + " host.test.");
        rig.dns.add("host.test 60 A 127.0.0.1");
        return server;
    }

    private static String tlsRequest(Peer peer, String method) {
        return Samples.request(method, "urn:service:sos", "SIP/2.0/TLS " + peer.hostPort());
    }

    private void assertRefused(Peer.Line line, String request, Counter counter) {
        assertThatThrownBy(() -> {
                    line.send(request);
                    if (line.in().read() < 0) {
                        throw new EOFException();
                    }
                })
                .isInstanceOf(IOException.class)
                .isNotInstanceOf(SocketTimeoutException.class);
        await().until(() -> rig.count(counter) == 1);
        assertThat(rig.tapped).isEmpty();
    }
}
