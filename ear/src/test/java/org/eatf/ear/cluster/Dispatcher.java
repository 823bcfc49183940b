package org.eatf.ear.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.ear.harness.Command;
import org.eatf.settings.Addresses;

/** Kamailio with examples/dispatcher/kamailio.cfg, on loopback. It may be installed, or only unpacked and on the PATH. */
final class Dispatcher implements AutoCloseable {
    private final InetSocketAddress socket;
    private final Command kamailio;

    Dispatcher(Path folder, InetSocketAddress socket, List<InetSocketAddress> nodes) throws IOException {
        this.socket = socket;
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> Path.of(directory, "kamailio"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || "required".equals(System.getenv("CI_TOOLS")), "Kamailio is not installed");
        Path program = found.orElseThrow().toRealPath();
        Path list = Files.write(
                folder.resolve("nodes.list"),
                nodes.stream()
                        .map(node -> "1 sip:" + Addresses.format(node) + " 8")
                        .toList());
        kamailio = new Command(
                List.of(
                        program.toString(),
                        "-DD",
                        "-E",
                        "-L",
                        modulesOf(program),
                        "-f",
                        Command.CHECKOUT
                                .resolve("examples/dispatcher/kamailio.cfg")
                                .toString(),
                        "-l",
                        "udp:" + address(),
                        "-l",
                        "tcp:" + address(),
                        "-Y",
                        folder.toString(),
                        "-A",
                        "NODES=\"" + list + "\""),
                folder,
                Map.of("LD_LIBRARY_PATH", modulesOf(program) + "/.."),
                "");
        await().atMost(Duration.ofMinutes(1))
                .failFast(() -> assertThat(kamailio.process().isAlive())
                        .as(kamailio.err())
                        .isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(this::answers);
    }

    String address() {
        return Addresses.format(socket);
    }

    @Override
    public void close() {
        kamailio.process().destroy();
        kamailio.result();
    }

    private boolean answers() throws IOException {
        try (DatagramSocket asker = new DatagramSocket(0, socket.getAddress())) {
            asker.setSoTimeout(500);
            byte[] options = SipMessage.request("OPTIONS", "sip:" + address())
                    .plus("Via", "SIP/2.0/UDP 127.0.0.1:%1$d;branch=z9hG4bK%1$d".formatted(asker.getLocalPort()))
                    .plus("Max-Forwards", "2")
                    .plus("From", "<sip:test@lab.invalid>;tag=1")
                    .plus("To", "<sip:" + address() + ">")
                    .plus("Call-ID", "probe-" + asker.getLocalPort())
                    .plus("CSeq", "1 OPTIONS")
                    .toString()
                    .getBytes(US_ASCII);
            asker.send(new DatagramPacket(options, options.length, socket));
            DatagramPacket reply = new DatagramPacket(new byte[4096], 4096);
            asker.receive(reply);
            return new String(reply.getData(), US_ASCII).startsWith("SIP/2.0 200");
        }
    }

    private static String modulesOf(Path program) throws IOException {
        try (Stream<Path> folders = Files.list(program.getParent().resolveSibling("lib"))) {
            return folders.map(folder -> folder.resolve("kamailio/modules"))
                    .filter(Files::isDirectory)
                    .findFirst()
                    .orElseThrow()
                    .toString();
        }
    }
}
