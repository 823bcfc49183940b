package org.eatf.sip.location;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.eatf.sip.text.NextHop;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.Loop;
import org.eatf.sip.wire.Recent;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/**
 * Turns a next hop into the addresses to try. Only the loop may call, and it is called back: at once for an IP address,
 * else in the order of asking. While DNS is slow or down, a name keeps the addresses that it had last.
 */
public final class Locator implements AutoCloseable {

    /** The addresses in the order to try them, and what to tell an operator if there are none. */
    public record Located(List<Target> targets, String problem) {}

    private static final Map<String, Transport> TRANSPORTS =
            Map.of("udp", Transport.UDP, "tcp", Transport.TCP, "tls", Transport.TLS);

    private record Waiter(long seed, Consumer<Located> then) {}

    private record Found(List<Server> servers, boolean guess) {}

    private static final class Pending {
        final List<Waiter> waiters = new ArrayList<>();
        boolean overdue;
    }

    private final Map<NextHop, Pending> pending = new HashMap<>();
    private final Map<NextHop, Found> lastKnown = Recent.map();
    private final List<Transport> usable;
    private final Dns dns;
    private final Loop loop;
    private final Duration t1;

    /** @param usable the transports that may be chosen, the default first */
    public Locator(List<Transport> usable, List<InetSocketAddress> dnsServers, Path hostsFile, Loop loop, Duration t1) {
        this.dns = new Dns(dnsServers, hostsFile, Duration.ofMillis(Math.max(1000, 2 * t1.toMillis())));
        this.usable = usable;
        this.loop = loop;
        this.t1 = t1;
    }

    /** Requests with the same seed, those of one dialog, get equal servers in the same order. */
    public void locate(NextHop hop, long seed, Consumer<Located> then) {
        Transport named = TRANSPORTS.get(hop.transport());
        InetAddress literal = Addresses.literal(hop.address().host());
        if (named == null && !hop.transport().isEmpty()) {
            then.accept(new Located(List.of(), "its transport is none of UDP, TCP and TLS"));
        } else if (named != null && !usable.contains(named)) {
            String problem = named == Transport.TLS ? "it needs TLS, which is not set up" : "only TLS may be used";
            then.accept(new Located(List.of(), problem));
        } else if (literal != null) {
            Transport transport = Objects.requireNonNullElse(named, usable.get(0));
            InetSocketAddress address = new InetSocketAddress(literal, transport.portOf(hop.address()));
            then.accept(new Located(List.of(new Target(transport, address)), ""));
        } else {
            Pending search = pending.computeIfAbsent(hop, key -> begin(hop, named));
            search.waiters.add(new Waiter(seed, then));
            if (search.overdue) {
                useLastKnown(hop, search);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private Pending begin(NextHop hop, @Nullable Transport named) {
        Pending waiting = new Pending();
        Future<?> deadline = loop.schedule(t1, () -> {
            waiting.overdue = true;
            useLastKnown(hop, waiting);
        });
        Search search = new Search(dns, named == null ? usable : List.of(named));
        dns.onOwnThread(() -> search.servers(hop.address()))
                .whenComplete((servers, failure) -> loop.execute(() -> {
                    deadline.cancel(false);
                    pending.remove(hop);
                    finish(
                            hop,
                            waiting,
                            new Found(failure == null ? servers : List.of(), search.isGuess()),
                            failure != null || search.isIncomplete());
                }));
        return waiting;
    }

    private void finish(NextHop hop, Pending waiting, Found found, boolean incomplete) {
        if (found.servers().stream().anyMatch(server -> !server.targets().isEmpty())) {
            lastKnown.merge(hop, found, (last, now) -> now.guess() && !last.guess() ? last : now);
        } else if (!incomplete) {
            lastKnown.remove(hop);
        }
        release(
                waiting,
                lastKnown.getOrDefault(hop, found).servers(),
                incomplete ? "DNS does not answer" : "DNS has no address for it");
    }

    private void useLastKnown(NextHop hop, Pending waiting) {
        Found last = lastKnown.get(hop);
        if (last != null) {
            release(waiting, last.servers(), "");
        }
    }

    private void release(Pending waiting, List<Server> servers, String problem) {
        List<Waiter> waiters = List.copyOf(waiting.waiters);
        waiting.waiters.clear();
        for (Waiter waiter : waiters) {
            loop.guard(() -> waiter.then().accept(new Located(Server.inOrder(servers, waiter.seed()), problem)));
        }
    }

    @Override
    public void close() {
        dns.close();
    }
}
