package org.eatf.sip;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.eatf.sip.wire.TrustedPeers;

/**
 * How the adaptor is set up. Start from {@link #listeningOn}.
 *
 * @param listen each is opened for UDP and TCP; port 0 takes a free one
 * @param advertise {@code host} or {@code host:port} for peers to use: none, one for all, or one per listen address
 * @param trustedPeers asked for every message, so that the list can change while the adaptor runs
 * @param dnsServers empty for those of the operating system
 * @param t1 the round-trip estimate of RFC 3261, of which every protocol timer is a multiple
 * @param overloadDelay the queueing delay above which new emergency calls get 503
 */
public record SipConfig(
        List<InetSocketAddress> listen,
        List<String> advertise,
        Supplier<TrustedPeers> trustedPeers,
        List<InetSocketAddress> dnsServers,
        Path hostsFile,
        Duration t1,
        Duration overloadDelay) {

    public SipConfig {
        listen = List.copyOf(listen);
        advertise = List.copyOf(advertise);
        dnsServers = List.copyOf(dnsServers);
        if (listen.isEmpty() || listen.stream().anyMatch(InetSocketAddress::isUnresolved)) {
            throw new IllegalArgumentException("SIP needs IP addresses to listen on, but got " + listen);
        }
        if (advertise.size() > 1 && advertise.size() != listen.size()) {
            throw new IllegalArgumentException(
                    "Advertise one address, or one for each of the " + listen.size() + " listen addresses");
        }
        if (t1.toMillis() < 1) {
            throw new IllegalArgumentException("T1 must be at least 1 ms, but is " + t1);
        }
    }

    public static SipConfig listeningOn(List<InetSocketAddress> listen) {
        return new SipConfig(
                listen,
                List.of(),
                () -> TrustedPeers.LOOPBACK,
                List.of(),
                Path.of("/etc/hosts"),
                Duration.ofMillis(500),
                Duration.ofSeconds(2));
    }

    public SipConfig advertising(List<String> hosts) {
        return new SipConfig(listen, hosts, trustedPeers, dnsServers, hostsFile, t1, overloadDelay);
    }

    public SipConfig trusting(Supplier<TrustedPeers> peers) {
        return new SipConfig(listen, advertise, peers, dnsServers, hostsFile, t1, overloadDelay);
    }

    public SipConfig resolvingWith(List<InetSocketAddress> servers, Path hosts) {
        return new SipConfig(listen, advertise, trustedPeers, servers, hosts, t1, overloadDelay);
    }

    public SipConfig withT1(Duration estimate) {
        return new SipConfig(listen, advertise, trustedPeers, dnsServers, hostsFile, estimate, overloadDelay);
    }

    public SipConfig overloadedAt(Duration delay) {
        return new SipConfig(listen, advertise, trustedPeers, dnsServers, hostsFile, t1, delay);
    }
}
