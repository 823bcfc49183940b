package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.sip.Samples.header;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.request;
import static org.eatf.sip.Samples.response;

import java.net.InetSocketAddress;
import java.util.List;
import javax.sip.address.SipURI;
import org.eatf.sip.wire.WireMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressingTest {
    private static final String RECORD_ROUTE = "Record-Route: <sip:eatf.invalid;lr>";

    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void eachHopIsServedFromTheListenAddressOfItsIpVersion() throws Exception {
        Rig.needs("::1");
        rig.start(config -> config, "127.0.0.1", "::1");
        InetSocketAddress six = rig.adaptor.listenAddresses().get(1);
        Peer four = rig.peer();
        Peer peer = rig.peer("::1").takingConnections();
        rig.send(outgoing("INVITE", four.uri(), RECORD_ROUTE));
        assertThat(four.receive()).contains("<sip:" + rig.hostPort() + ";lr>");
        rig.send(outgoing("INVITE", peer.uri(), RECORD_ROUTE));
        assertThat(peer.receive()).contains("<sip:[::1]:" + six.getPort() + ";lr>");
        rig.send(outgoing("INVITE", peer.uri() + ";transport=tcp"));
        assertThat(peer.accept().receive()).contains("SIP/2.0/TCP [::1]:" + six.getPort());

        String invite = peer.request("INVITE");
        peer.send(invite, six);
        assertThat(rig.nextRequest()).isEqualTo(invite);
        assertThat(peer.receive()).startsWith("SIP/2.0 100");
        Peer.Line line = peer.connect(six);
        line.send(peer.tcpRequest("INVITE"));
        assertThat(line.receive()).startsWith("SIP/2.0 100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::"})
    void aWildcardListenerGivesOutTheAddressThatThePeerCanReach(String wildcard) throws Exception {
        Rig.needs(wildcard);
        rig.start(config -> config, wildcard);
        Peer peer = rig.peer().takingConnections();
        rig.send(outgoing("INVITE", peer.uri(), RECORD_ROUTE));
        String invite = peer.receive();
        assertThat(invite).contains("<sip:" + rig.hostPort() + ";lr>");
        peer.send(
                response(invite, 180),
                new InetSocketAddress("127.0.0.1", rig.address().getPort()));
        assertThat(rig.nextResponse()).startsWith("SIP/2.0 180");
        rig.send(outgoing("INVITE", peer.uri() + ";transport=tcp"));
        assertThat(peer.accept().receive()).contains("SIP/2.0/TCP " + rig.hostPort());
        assertThat(rig.adaptor.ownAddresses()).contains(rig.hostPort());
    }

    @Test
    void aResponseLeavesFromTheAddressThatItsRequestCameTo() throws Exception {
        rig.start(config -> config, "127.0.0.1", "127.0.0.1");
        InetSocketAddress second = rig.adaptor.listenAddresses().get(1);
        Peer peer = rig.peer();
        peer.send(peer.request("INVITE"), second);
        rig.respond(response(rig.nextRequest(), 200, RECORD_ROUTE));
        assertThat(peer.receive("SIP/2.0 200")).contains("<sip:127.0.0.1:" + second.getPort() + ";lr>");
        assertThat(rig.tapped).extracting(WireMessage::local).containsOnly(second);
    }

    @Test
    void theAdvertisedAddressReplacesThePlaceholderOnlyWhereItMeansThisNode() throws Exception {
        rig.start(config -> config.advertising(List.of("Eatf.Example:5070")), "127.0.0.1");
        Peer peer = rig.peer();
        String others = "Subject: sip:eatf.invalid\r\nRecord-Route: <sip:eatf.invalid.example;lr>";
        rig.send(outgoing("INVITE", peer.uri(), RECORD_ROUTE, "m: <sip:me@eatf.invalid>", others));
        String invite = peer.receive();
        assertThat(header(invite, "Via"))
                .startsWith("SIP/2.0/UDP " + rig.hostPort() + ";")
                .endsWith(";rport");
        assertThat(invite).contains("<sip:eatf.example:5070;lr>", "m: <sip:me@eatf.example:5070>", others);
        assertThat(rig.adaptor.ownAddresses()).containsExactly("eatf.example:5070", rig.hostPort());
        assertThat(rig.provider().isLocalSipURI(rig.provider().getLocalSipURI("udp")))
                .isTrue();
        assertThat(rig.provider().isLocalSipURI((SipURI)
                        rig.provider().getAddressFactory().createURI(peer.uri())))
                .isFalse();
        assertThat(rig.provider().getLocalVia("tcp", "z9hG4bK1").toString())
                .contains("TCP eatf.example:5070;branch=z9hG4bK1");
    }

    @Test
    void aViaWithAnotherHostGetsReceivedAndTheResponseGoesToItsPort() throws Exception {
        rig.start();
        Peer sender = rig.peer();
        Peer listener = rig.peer();
        String options = request("OPTIONS", "sip:x", "SIP/2.0/UDP cscf.test:" + listener.port());
        sender.send(options, rig.address());
        String stamped = rig.nextRequest();
        assertThat(header(stamped, "Via")).isEqualTo(header(options, "Via") + ";received=127.0.0.1");
        rig.respond(response(stamped, 200));
        assertThat(listener.receive()).startsWith("SIP/2.0 200");
        assertThat(rig.tapped.get(0).text()).isEqualTo(options);
        assertThat(rig.dns.questions).isEmpty();
    }

    @Test
    void rportSendsTheResponseToTheSourcePortWithOrWithoutATransaction() throws Exception {
        rig.start();
        Peer peer = rig.peer();
        peer.send(
                request("OPTIONS", "sip:x", "SIP/2.0/UDP " + rig.peer().hostPort() + ";received=127.0.0.9;rport"),
                rig.address());
        String stamped = rig.nextRequest();
        assertThat(header(stamped, "Via"))
                .contains(";rport=" + peer.port() + ";")
                .containsOnlyOnce("received")
                .endsWith("=127.0.0.1");
        String stateless = response(stamped, 200).replace("z9hG4bK", "z9hG4bKother");
        rig.respond(response(stamped, 200));
        rig.respond(stateless);
        assertThat(List.of(peer.receive(), peer.receive())).containsExactly(response(stamped, 200), stateless);
    }
}
