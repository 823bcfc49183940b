package org.eatf.ejb.internal.monitoring;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eatf.settings.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * Where a sender's datagrams go. A name is looked up again from time to time, beside the sending, and keeps its last
 * address while DNS fails. Only the sender's thread may call.
 */
final class Receiver {
    /** The JVM keeps an answer for 30 s, and a failure for 10 s. */
    private static final Duration LOOK_UP_INTERVAL = Duration.ofSeconds(10);

    interface Resolver {
        InetAddress addressOf(String name) throws UnknownHostException;
    }

    private final InetSocketAddress configured;
    private final Resolver resolver;
    private final Duration interval;
    private volatile @Nullable InetSocketAddress address;
    private @Nullable CompletableFuture<?> lookUp;
    private long lookedUpAt;

    Receiver(InetSocketAddress configured) {
        this(configured, InetAddress::getByName, LOOK_UP_INTERVAL);
    }

    Receiver(InetSocketAddress configured, Resolver resolver, Duration interval) {
        this.configured = configured;
        this.resolver = resolver;
        this.interval = interval;
    }

    /** Null if the name has never resolved. Until it has, this waits for the look-up that it starts. */
    @Nullable
    InetSocketAddress address() throws InterruptedException {
        if (!configured.isUnresolved()) {
            return configured;
        }
        if (lookUp == null || (lookUp.isDone() && System.nanoTime() - lookedUpAt >= interval.toNanos())) {
            lookedUpAt = System.nanoTime();
            lookUp = CompletableFuture.runAsync(this::resolve, Receiver::onOwnThread);
        }
        if (address == null) {
            try {
                lookUp.get();
            } catch (ExecutionException e) {
                return null;
            }
        }
        return address;
    }

    @Override
    public String toString() {
        return Addresses.format(configured);
    }

    private void resolve() {
        try {
            address = new InetSocketAddress(resolver.addressOf(configured.getHostString()), configured.getPort());
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void onOwnThread(Runnable task) {
        Thread thread = new Thread(task, "eatf-monitoring-dns");
        thread.setDaemon(true);
        thread.start();
    }
}
