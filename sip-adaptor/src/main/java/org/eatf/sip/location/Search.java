package org.eatf.sip.location;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.SRVRecord;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** One walk through the hosts file, NAPTR, SRV and address records (RFC 3263 4). A step that fails is passed over. */
final class Search {
    private static final Map<String, Transport> SERVICES = Map.of("SIP+D2U", Transport.UDP, "SIP+D2T", Transport.TCP);

    private record Service(Transport transport, Name name) {}

    private final Dns dns;
    private volatile boolean incomplete;

    Search(Dns dns) {
        this.dns = dns;
    }

    /** Whether some question went unanswered, so that an empty result proves nothing. */
    boolean isIncomplete() {
        return incomplete;
    }

    CompletableFuture<List<Server>> servers(HostPort address, @Nullable Transport named) {
        Name host = name(address.host());
        if (host == null) {
            return CompletableFuture.completedFuture(List.of());
        }
        Transport transport = Objects.requireNonNullElse(named, Transport.UDP);
        Supplier<CompletableFuture<List<Server>>> plain = () -> targets(host, transport, address.portOrDefault())
                .thenApply(targets -> List.of(new Server(0, 0, 0, targets)));
        if (address.port() != 0 || !dns.inHostsFile(host).isEmpty()) {
            return plain.get();
        }
        if (named != null) {
            return orElse(bySrv(services(address.host(), List.of(named))), plain);
        }
        CompletableFuture<List<Server>> byNaptr =
                ask(host, Type.NAPTR, NAPTRRecord.class).thenCompose(records -> bySrv(services(records)));
        return orElse(orElse(byNaptr, () -> bySrv(services(address.host(), List.of(Transport.values())))), plain);
    }

    private static List<Service> services(List<NAPTRRecord> records) {
        List<Service> services = new ArrayList<>();
        records.stream()
                .sorted(Comparator.comparingInt(NAPTRRecord::getOrder).thenComparingInt(NAPTRRecord::getPreference))
                .forEachOrdered(naptr -> {
                    Transport transport = SERVICES.get(naptr.getService().toUpperCase(Locale.ROOT));
                    if (transport != null && naptr.getFlags().equalsIgnoreCase("s")) {
                        services.add(new Service(transport, naptr.getReplacement()));
                    }
                });
        return services;
    }

    private static List<Service> services(String host, List<Transport> transports) {
        List<Service> services = new ArrayList<>();
        for (Transport transport : transports) {
            Name name = name("_sip._" + transport.name().toLowerCase(Locale.ROOT) + "." + host);
            if (name != null) {
                services.add(new Service(transport, name));
            }
        }
        return services;
    }

    private CompletableFuture<List<Server>> bySrv(List<Service> services) {
        return all(IntStream.range(0, services.size())
                .mapToObj(rank -> bySrv(rank, services.get(rank)))
                .toList());
    }

    private CompletableFuture<List<Server>> bySrv(int rank, Service service) {
        return ask(service.name(), Type.SRV, SRVRecord.class)
                .thenCompose(records -> all(records.stream()
                        .map(srv -> targets(srv.getTarget(), service.transport(), srv.getPort())
                                .thenApply(
                                        found -> List.of(new Server(rank, srv.getPriority(), srv.getWeight(), found))))
                        .toList()));
    }

    private CompletableFuture<List<Target>> targets(Name host, Transport transport, int port) {
        return addresses(host)
                .thenApply(addresses -> addresses.stream()
                        .map(address -> new Target(transport, new InetSocketAddress(address, port)))
                        .toList());
    }

    private CompletableFuture<List<InetAddress>> addresses(Name host) {
        List<InetAddress> listed = dns.inHostsFile(host);
        // An SRV target of "." says that the service is not offered.
        if (!listed.isEmpty() || host.equals(Name.root)) {
            return CompletableFuture.completedFuture(listed);
        }
        // Sorted, because DNS servers rotate their answers, and a call should stay with one address.
        return all(List.of(
                ask(host, Type.A, ARecord.class)
                        .thenApply(found ->
                                found.stream().sorted().map(ARecord::getAddress).toList()),
                ask(host, Type.AAAA, AAAARecord.class)
                        .thenApply(found -> found.stream()
                                .sorted()
                                .map(AAAARecord::getAddress)
                                .toList())));
    }

    private <R extends Record> CompletableFuture<List<R>> ask(Name name, int type, Class<R> kind) {
        return dns.ask(name, type, kind).exceptionally(failure -> {
            incomplete = true;
            return List.of();
        });
    }

    private static CompletableFuture<List<Server>> orElse(
            CompletableFuture<List<Server>> first, Supplier<CompletableFuture<List<Server>>> second) {
        return first.thenCompose(found -> found.isEmpty() ? second.get() : CompletableFuture.completedFuture(found));
    }

    private static <T> CompletableFuture<List<T>> all(List<CompletableFuture<List<T>>> parts) {
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
                .thenApply(done ->
                        parts.stream().flatMap(part -> part.join().stream()).toList());
    }

    private static @Nullable Name name(String text) {
        try {
            return Name.fromString(text);
        } catch (TextParseException e) {
            return null;
        }
    }
}
