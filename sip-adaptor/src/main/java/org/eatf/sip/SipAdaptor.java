package org.eatf.sip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.sip.SipProvider;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.admission.Admission;
import org.eatf.sip.location.Locator;
import org.eatf.sip.provider.Events;
import org.eatf.sip.provider.Provider;
import org.eatf.sip.tls.Tls;
import org.eatf.sip.tls.TlsConfig;
import org.eatf.sip.transaction.Transactions;
import org.eatf.sip.transaction.UnreachableHop;
import org.eatf.sip.wire.Counter;
import org.eatf.sip.wire.Counters;
import org.eatf.sip.wire.Gate;
import org.eatf.sip.wire.Listener;
import org.eatf.sip.wire.Loop;
import org.eatf.sip.wire.Network;
import org.eatf.sip.wire.WireTap;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.ResourceAdaptor;
import org.eatf.slee.resource.SleeEndpoint;
import org.jspecify.annotations.Nullable;

/** The SIP resource adaptor: transport, transactions and trusted peers. Any thread may call. */
public final class SipAdaptor implements ResourceAdaptor {
    private static final ComponentName TYPE = new ComponentName("JAIN SIP", "javax.sip", "1.2");

    private final SipConfig config;
    private final WireTap tap;
    private final Counters counters = new Counters();
    private volatile @Nullable Active active;

    public SipAdaptor(SipConfig config, WireTap tap) {
        this.config = config;
        this.tap = tap;
    }

    @Override
    public ComponentName type() {
        return TYPE;
    }

    @Override
    public SleeSipProvider sbbInterface() {
        return requireActive().provider;
    }

    private Active requireActive() {
        Active current = active;
        if (current == null) {
            throw new IllegalStateException("The SIP adaptor is not active");
        }
        return current;
    }

    @Override
    public synchronized void activate(SleeEndpoint endpoint) throws IOException {
        if (active != null) {
            throw new IllegalStateException("The SIP adaptor is active already");
        }
        TlsConfig secured = config.tls();
        Active starting = new Active(endpoint, secured == null ? null : new Tls(secured));
        try {
            starting.listen();
        } catch (IOException | RuntimeException e) {
            starting.close();
            throw e;
        }
        active = starting;
    }

    @Override
    public synchronized void deactivate() {
        Active stopping = active;
        active = null;
        if (stopping != null) {
            stopping.close();
        }
    }

    public Map<Counter, Long> counters() {
        return counters.snapshot();
    }

    /** The next hops that have answered nothing since a request to them failed. */
    public List<UnreachableHop> unreachableHops() {
        return read(current -> current.transactions.unreachableHops(), List.of());
    }

    /** How long a message now waits before an SBB sees it. */
    public Duration queueDelay() {
        return read(Active::waiting, Duration.ZERO);
    }

    /** How many transactions are in memory. */
    public int transactions() {
        return read(current -> current.transactions.held(), 0);
    }

    /** The addresses that are open, with their real ports. */
    public List<InetSocketAddress> listenAddresses() {
        return read(
                current -> current.network.listeners().stream()
                        .map(Listener::address)
                        .toList(),
                List.of());
    }

    /** The addresses that are open for TLS, with their real ports. */
    public List<InetSocketAddress> tlsAddresses() {
        return read(
                current -> current.network.listeners().stream()
                        .filter(listener -> listener.tlsPort() != 0)
                        .map(listener ->
                                new InetSocketAddress(listener.address().getAddress(), listener.tlsPort()))
                        .distinct()
                        .toList(),
                List.of());
    }

    /** Every {@code host:port} that means this node: advertised, and listened on. */
    public Set<String> ownAddresses() {
        return read(current -> current.names, Set.of());
    }

    private <T> T read(Function<Active, T> reading, T whenInactive) {
        Active current = active;
        return current == null ? whenInactive : reading.apply(current);
    }

    /** Everything that lives from one activation to the deactivation. */
    private final class Active {
        final SleeEndpoint endpoint;
        final @Nullable Tls tls;
        final Loop loop;
        final Network network;
        final Locator locator;
        final Transactions transactions;
        final Provider provider;
        volatile Set<String> names = Set.of();

        Active(SleeEndpoint endpoint, @Nullable Tls tls) {
            this.tls = tls;
            this.endpoint = endpoint;
            loop = new Loop(counters, endpoint::lendThread);
            Gate gate =
                    new Gate(config.trustedPeers(), tls != null && tls.config().only(), tap, counters, loop);
            network = new Network(gate, loop, tls, config.t1(), config.dscp());
            locator = new Locator(network.transports(), config.dnsServers(), config.hostsFile(), loop, config.t1());
            Events events = new Events(endpoint, this::provider);
            transactions = new Transactions(loop, network, locator, counters, config.t1(), events, config.dispatcher());
            provider = new Provider(transactions, () -> names);
            Predicate<SipMessage> isRepeat = transactions::isRepeat;
            gate.setReceiver(new Admission(config.admission(), isRepeat, this::waiting), transactions::receive);
        }

        /** What waits on a connection shows only in the loop's lag. */
        Duration waiting() {
            return Collections.max(List.of(network.socketDelay(), loop.lag())).plus(endpoint.queueDelay());
        }

        private SipProvider provider() {
            return provider;
        }

        void listen() throws IOException {
            for (int i = 0; i < config.listen().size(); i++) {
                if (!config.isCoveredByAnother(config.listen().get(i))) {
                    network.listen(config.listen().get(i), config.advertisedFor(i));
                }
            }
            Set<String> all = new LinkedHashSet<>();
            network.listeners().forEach(listener -> all.addAll(listener.names()));
            names = Collections.unmodifiableSet(all);
        }

        void close() {
            locator.close();
            loop.close();
            if (tls != null) {
                tls.close();
            }
        }
    }
}
