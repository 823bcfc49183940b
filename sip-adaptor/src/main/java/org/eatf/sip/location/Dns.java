package org.eatf.sip.location;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;
import org.xbill.DNS.NioClient;
import org.xbill.DNS.Record;
import org.xbill.DNS.ResolverConfig;
import org.xbill.DNS.Type;
import org.xbill.DNS.hosts.HostsFileParser;
import org.xbill.DNS.lookup.LookupSession;
import org.xbill.DNS.lookup.NoSuchDomainException;
import org.xbill.DNS.lookup.NoSuchRRSetException;

/** Single DNS questions, cached for their time to live. Its thread reads files, but never waits for an answer. */
final class Dns implements AutoCloseable {
    private static final int MOST_RECORDS = 16;

    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> new Thread(task, "eatf-sip-dns"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final List<InetSocketAddress> servers;
    private final Path hostsFile;
    private final Duration queryTimeout;
    private volatile @Nullable LookupSession session;
    private HostsFileParser hosts;
    private long hostsModified;

    Dns(List<InetSocketAddress> servers, Path hostsFile, Duration queryTimeout) {
        this.servers = servers;
        this.hostsFile = hostsFile;
        this.queryTimeout = queryTimeout;
        hosts = new HostsFileParser(hostsFile);
    }

    <T> CompletableFuture<T> onOwnThread(Supplier<CompletableFuture<T>> work) {
        return CompletableFuture.completedFuture(work).thenComposeAsync(Supplier::get, thread);
    }

    synchronized List<InetAddress> inHostsFile(Name name) {
        // Left to itself, the parser looks for a change only when the time of day has advanced by five minutes.
        long modified = hostsFile.toFile().lastModified();
        if (modified != hostsModified) {
            hostsModified = modified;
            hosts = new HostsFileParser(hostsFile);
        }
        List<InetAddress> addresses = new ArrayList<>();
        try {
            Name absolute = Name.concatenate(name, Name.root);
            hosts.getAddressForHost(absolute, Type.A).ifPresent(addresses::add);
            hosts.getAddressForHost(absolute, Type.AAAA).ifPresent(addresses::add);
            return addresses;
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Empty if there is no such record. Fails if DNS does not say, and has not said before. */
    <R extends Record> CompletableFuture<List<R>> ask(Name name, int type, Class<R> kind) {
        return session()
                .lookupAsync(name, type)
                .toCompletableFuture()
                .handleAsync(
                        (result, failure) -> {
                            if (failure == null) {
                                return result.getRecords().stream()
                                        .filter(kind::isInstance)
                                        .map(kind::cast)
                                        .limit(MOST_RECORDS)
                                        .toList();
                            }
                            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
                            if (cause instanceof NoSuchDomainException || cause instanceof NoSuchRRSetException) {
                                return List.of();
                            }
                            throw new CompletionException(cause);
                        },
                        thread);
    }

    private LookupSession session() {
        LookupSession current = session;
        if (current == null) {
            LookupSession.LookupSessionBuilder builder = LookupSession.builder();
            List<InetSocketAddress> addresses = servers;
            if (addresses.isEmpty()) {
                ResolverConfig system = ResolverConfig.getCurrentConfig();
                addresses = system.servers();
                builder.searchPath(system.searchPath()).ndots(system.ndots());
            }
            current = builder.resolver(new NameServers(addresses, queryTimeout))
                    .executor(thread)
                    .build();
            session = current;
        }
        return current;
    }

    @Override
    public void close() {
        thread.shutdownNow();
        try {
            thread.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (session != null) {
            NioClient.close();
        }
    }
}
