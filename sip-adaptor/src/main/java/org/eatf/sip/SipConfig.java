package org.eatf.sip;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eatf.sip.admission.AdmissionRules;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.tls.TlsConfig;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.TrustedPeers;
import org.jspecify.annotations.Nullable;

/**
 * How the adaptor is set up. Start from {@link #listeningOn}.
 *
 * @param listen each is opened for UDP and TCP; port 0 takes a free one
 * @param advertise {@code host} or {@code host:port} for peers to use: none, one for all, or one per listen address
 * @param trustedPeers asked for every message, so that the list can change while the adaptor runs
 * @param dnsServers empty for those of the operating system
 * @param t1 the round-trip estimate of RFC 3261, of which every protocol timer is a multiple
 * @param tls null for no TLS, in or out
 * @param dispatcher the proxy through which initial INVITEs leave; null for none
 * @param dscp the code point of every packet that is sent (RFC 2474); 0 marks none
 */
public record SipConfig(
        List<InetSocketAddress> listen,
        List<String> advertise,
        Supplier<TrustedPeers> trustedPeers,
        List<InetSocketAddress> dnsServers,
        Path hostsFile,
        Duration t1,
        AdmissionRules admission,
        @Nullable TlsConfig tls,
        @Nullable InetSocketAddress dispatcher,
        int dscp) {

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
        for (String entry : advertise) {
            if (HostPort.parse(entry) == null) {
                throw new IllegalArgumentException("Cannot advertise '" + entry + "': expected host or host:port");
            }
        }
        if (t1.toMillis() < 1) {
            throw new IllegalArgumentException("T1 must be at least 1 ms, but is " + t1);
        }
        if (dscp < 0 || dscp > 63) {
            throw new IllegalArgumentException("A DSCP is from 0 to 63, but is " + dscp);
        }
    }

    /** With no dispatcher. */
    public SipConfig(
            List<InetSocketAddress> listen,
            List<String> advertise,
            Supplier<TrustedPeers> trustedPeers,
            List<InetSocketAddress> dnsServers,
            Path hostsFile,
            Duration t1,
            AdmissionRules admission,
            @Nullable TlsConfig tls) {
        this(listen, advertise, trustedPeers, dnsServers, hostsFile, t1, admission, tls, null, 0);
    }

    public static SipConfig listeningOn(List<InetSocketAddress> listen) {
        return new SipConfig(
                listen,
                List.of(),
                () -> TrustedPeers.LOOPBACK,
                List.of(),
                Path.of("/etc/hosts"),
                Duration.ofMillis(500),
                AdmissionRules.NONE,
                null);
    }

    public SipConfig advertising(List<String> hosts) {
        return new SipConfig(listen, hosts, trustedPeers, dnsServers, hostsFile, t1, admission, tls, dispatcher, dscp);
    }

    public SipConfig trusting(Supplier<TrustedPeers> peers) {
        return new SipConfig(listen, advertise, peers, dnsServers, hostsFile, t1, admission, tls, dispatcher, dscp);
    }

    public SipConfig resolvingWith(List<InetSocketAddress> servers, Path hosts) {
        return new SipConfig(listen, advertise, trustedPeers, servers, hosts, t1, admission, tls, dispatcher, dscp);
    }

    public SipConfig withT1(Duration estimate) {
        return new SipConfig(
                listen, advertise, trustedPeers, dnsServers, hostsFile, estimate, admission, tls, dispatcher, dscp);
    }

    public SipConfig admitting(AdmissionRules rules) {
        return new SipConfig(listen, advertise, trustedPeers, dnsServers, hostsFile, t1, rules, tls, dispatcher, dscp);
    }

    public SipConfig behind(@Nullable InetSocketAddress proxy) {
        return new SipConfig(listen, advertise, trustedPeers, dnsServers, hostsFile, t1, admission, tls, proxy, dscp);
    }

    public SipConfig securedBy(TlsConfig setup) {
        return new SipConfig(
                listen, advertise, trustedPeers, dnsServers, hostsFile, t1, admission, setup, dispatcher, dscp);
    }

    public SipConfig marking(int codePoint) {
        return new SipConfig(
                listen, advertise, trustedPeers, dnsServers, hostsFile, t1, admission, tls, dispatcher, codePoint);
    }

    /** A single advertised IP address does not stand for listen addresses of the other IP version, if one has its own. */
    @Nullable
    HostPort advertisedFor(int index) {
        if (advertise.isEmpty()) {
            return null;
        }
        if (advertise.size() > 1) {
            return HostPort.parse(advertise.get(index));
        }
        HostPort shared = Objects.requireNonNull(HostPort.parse(advertise.get(0)));
        InetAddress literal = Addresses.literal(shared.host());
        Predicate<InetSocketAddress> fits = address -> literal == null || isV6(address.getAddress()) == isV6(literal);
        return fits.test(listen.get(index)) || listen.stream().noneMatch(fits) ? shared : null;
    }

    /** The JVM opens {@code [::]} for both IP versions, so {@code 0.0.0.0} cannot be opened beside it. */
    boolean isCoveredByAnother(InetSocketAddress address) {
        return address.getAddress().isAnyLocalAddress()
                && !isV6(address.getAddress())
                && listen.contains(new InetSocketAddress(Addresses.literal("::"), address.getPort()));
    }

    private static boolean isV6(InetAddress address) {
        return address instanceof Inet6Address;
    }
}
