package org.eatf.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.sip.Samples.outgoing;
import static org.eatf.sip.Samples.response;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eatf.sip.tls.TlsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asks the kernel what each socket marks its packets with, since a capture would need privileges. */
class DscpTest {
    private static final int AF31 = 26;
    private static final String MARK = "0x68";

    @RegisterExtension
    final Rig rig = new Rig();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"127.0.0.1, 127.0.0.1", "0.0.0.0, 127.0.0.1", "::1, ::1", "::, ::1", "::, 127.0.0.1"})
    void everySocketIsMarked(String listen, String host) throws Exception {
        Rig.needs(listen.contains(":") ? "::1" : host);
        expectMarks(rig, folder, listen, host);

        assertThat(sockets("-tl", "sport = :" + rig.address().getPort()))
                .singleElement()
                .asString()
                .contains(markFor(host));
    }

    @Test
    void soItIsWithoutTheNativeTransport() throws Exception {
        Rig.needs("::1");
        sockets("-u", "sport = :1");
        assertThat(OwnJvm.play(JdkSockets.class, folder, List.of(), "-Dio.netty.transport.noNative=true"))
                .contains("SIP runs without Netty's native transport");
    }

    @Test
    void byDefaultNothingIsMarked() throws Exception {
        rig.start();

        assertThat(sockets("-tua", "sport = :" + rig.address().getPort()))
                .isNotEmpty()
                .allMatch(socket -> socket.contains("tos:0 "));
    }

    static final class JdkSockets implements OwnJvm.Scenario {
        @Override
        public void play(Rig first) throws Exception {
            expectMarks(first, Path.of("."), "127.0.0.1", "127.0.0.1");
            for (String host : List.of("::1", "127.0.0.1")) {
                Rig next = new Rig();
                expectMarks(next, Path.of("."), host.contains(":") ? "::" : "0.0.0.0", host);
                next.afterEach(null);
            }
        }
    }

    private static void expectMarks(Rig rig, Path folder, String listen, String host) throws Exception {
        Authority authority = new Authority();
        Path certificate = folder.resolve("eatf.pem");
        Path key = folder.resolve("eatf.key");
        authority.issue(host).write(certificate, key);
        TlsConfig tls = new TlsConfig(
                0,
                certificate,
                key,
                authority.write(folder.resolve("ca.pem")),
                TlsConfig.ClientCertificates.NONE,
                false);
        rig.start(config -> config.marking(AF31).securedBy(tls), listen);
        InetSocketAddress plain = new InetSocketAddress(host, rig.address().getPort());
        InetSocketAddress secure =
                new InetSocketAddress(host, rig.adaptor.tlsAddresses().get(0).getPort());

        Peer tcp = rig.peer(host).takingConnections();
        Peer overTls = rig.peer(host).takingTls(authority.context(authority.issue(host)));
        tcp.send(tcp.request("OPTIONS"), plain);
        rig.respond(response(rig.nextRequest(), 200));
        tcp.receive();
        for (Peer.Line line : List.of(tcp.connect(plain), tcp.connect(secure, authority.context()))) {
            line.send(tcp.tcpRequest("OPTIONS"));
            rig.nextRequest();
        }
        rig.send(outgoing("OPTIONS", tcp.uri() + ";transport=tcp"));
        tcp.accept().receive();
        rig.send(outgoing("OPTIONS", overTls.uri() + ";transport=tls"));
        overTls.accept().receive();

        List<String> own = new ArrayList<>(sockets(
                "-t",
                "state established ( sport = :%d or sport = :%d or dport = :%d or dport = :%d )"
                        .formatted(plain.getPort(), secure.getPort(), tcp.port(), overTls.port())));
        assertThat(own).hasSize(4);
        own.addAll(sockets(
                "-ua",
                "sport = :" + plain.getPort() + " and src " + tcp.hostPort().replaceAll(":\\d+$", "")));
        assertThat(own).hasSizeGreaterThan(4).allMatch(socket -> socket.contains(markFor(host)));
    }

    /** An IPv6 socket marks what it sends to an IPv4 peer with its tos. */
    private static String markFor(String host) {
        return (host.contains(":") ? "tclass:" : "tos:") + MARK;
    }

    private static List<String> sockets(String kind, String filter) throws IOException, InterruptedException {
        if (!OwnJvm.succeeds("ss", "-V")) {
            return OwnJvm.lacking("ss");
        }
        Process ss = new ProcessBuilder(("ss --tos -HnO " + kind + " " + filter).split(" "))
                .redirectErrorStream(true)
                .start();
        List<String> lines = ss.inputReader().lines().toList();
        assertThat(ss.waitFor()).as("%s", lines).isZero();
        return lines;
    }
}
