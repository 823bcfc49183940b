package org.eatf.cli.server;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.eatf.cli.CommandFailure;
import org.eatf.settings.Addresses;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** The addresses that a server listens on. */
public final class Ports {
    private static final int CONSOLE = 8080;
    private static final int MANAGEMENT = 9990;

    // Below the ephemeral range, where no outgoing connection takes a port between the check and the start.
    private static final int FIRST_SPARE = 20000;
    private static final int LAST_SPARE = 32000;

    private Ports() {}

    /** Where a client on this machine finds the console. */
    public static InetSocketAddress console(Settings settings) {
        return reachable(bound(settings, CONSOLE));
    }

    /** Where a client on this machine finds health, metrics and remote JMX. */
    public static InetSocketAddress management(Settings settings) {
        return reachable(bound(settings, MANAGEMENT));
    }

    /** A loopback port that is free for both UDP and TCP. */
    public static int freeSipPort() {
        return ThreadLocalRandom.current()
                .ints(100, FIRST_SPARE, LAST_SPARE)
                .filter(port -> tcpProblem(loopback(port)).isEmpty()
                        && udpProblem(loopback(port)).isEmpty())
                .findFirst()
                .orElseThrow(() -> new CommandFailure("found no free port on loopback"));
    }

    /** A value for eatf.port-offset whose ports are free. */
    public static int freeOffset() {
        return ThreadLocalRandom.current()
                .ints(100, FIRST_SPARE - CONSOLE, LAST_SPARE - MANAGEMENT)
                .filter(offset -> tcpProblem(loopback(CONSOLE + offset)).isEmpty()
                        && tcpProblem(loopback(MANAGEMENT + offset)).isEmpty())
                .findFirst()
                .orElseThrow(() -> new CommandFailure("found no free port on loopback"));
    }

    /** WildFly would find the same, but only after its start and in a page of stack traces. */
    static void requireFree(Settings settings) {
        String offset = Catalogue.PORT_OFFSET.key() + " or " + Catalogue.MANAGEMENT_BIND.key();
        for (InetSocketAddress sip : settings.get(Catalogue.SIP_LISTEN)) {
            refuse(udpProblem(sip), "SIP over UDP", sip, Catalogue.SIP_LISTEN.key());
            refuse(tcpProblem(sip), "SIP over TCP", sip, Catalogue.SIP_LISTEN.key());
            if (settings.find(Catalogue.TLS_CERTIFICATE).isPresent()) {
                InetSocketAddress tls = new InetSocketAddress(sip.getAddress(), settings.get(Catalogue.TLS_PORT));
                refuse(tcpProblem(tls), "SIP over TLS", tls, Catalogue.TLS_PORT.key());
            }
        }
        settings.find(Catalogue.CLUSTER_LISTEN)
                .ifPresent(
                        cluster -> refuse(tcpProblem(cluster), "the cluster", cluster, Catalogue.CLUSTER_LISTEN.key()));

        InetSocketAddress console = bound(settings, CONSOLE);
        refuse(tcpProblem(console), "the console", console, offset);
        InetSocketAddress management = bound(settings, MANAGEMENT);
        refuse(tcpProblem(management), "management", management, offset);
    }

    private static void refuse(Optional<String> problem, String purpose, InetSocketAddress address, String key) {
        if (problem.isPresent()) {
            throw new CommandFailure("cannot listen for %s on %s: %s (see %s)"
                    .formatted(purpose, Addresses.format(address), problem.get(), key));
        }
    }

    private static Optional<String> tcpProblem(InetSocketAddress address) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static Optional<String> udpProblem(InetSocketAddress address) {
        try {
            new DatagramSocket(address).close();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static InetSocketAddress bound(Settings settings, int port) {
        return new InetSocketAddress(
                settings.get(Catalogue.MANAGEMENT_BIND), port + settings.get(Catalogue.PORT_OFFSET));
    }

    private static InetSocketAddress reachable(InetSocketAddress bound) {
        return bound.getAddress().isAnyLocalAddress() ? loopback(bound.getPort()) : bound;
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
