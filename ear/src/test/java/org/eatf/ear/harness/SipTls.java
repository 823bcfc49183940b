package org.eatf.ear.harness;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.eatf.cli.server.Ports;
import org.eatf.settings.Catalogue;

/** A site's SIP over TLS, beside UDP and TCP. Of its peers it accepts one certificate, and requires it. */
public record SipTls(InetSocketAddress address, SelfSigned eatf, SelfSigned peer) {

    static SipTls switchOn(Site site) throws IOException {
        // These ports are chosen already, but are still free.
        List<Integer> chosen = Stream.of(site.sip(), Ports.console(site.settings()), Ports.management(site.settings()))
                .map(InetSocketAddress::getPort)
                .toList();
        int port = Stream.generate(Ports::freeSipPort)
                .filter(free -> !chosen.contains(free))
                .findFirst()
                .orElseThrow();
        SipTls tls = new SipTls(
                new InetSocketAddress(site.sip().getAddress(), port),
                SelfSigned.create(site.dataDir().resolve("tls/eatf")),
                SelfSigned.create(site.dataDir().resolve("tls/peer")));
        site.set(Catalogue.TLS_PORT.key(), Integer.toString(port));
        site.set(Catalogue.TLS_CERTIFICATE.key(), tls.eatf.certificate().toString());
        site.set(Catalogue.TLS_KEY.key(), tls.eatf.key().toString());
        site.set(Catalogue.TLS_CA_CERTIFICATE.key(), tls.peer.certificate().toString());
        site.set(Catalogue.TLS_CLIENT_AUTH.key(), "required");
        return tls;
    }
}
