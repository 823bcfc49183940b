package org.eatf.sip.tls;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Makes the TLS end of each connection. A thread of its own does the costly steps of handshakes, so that they delay no
 * call, and takes up renewed certificates. Any thread may call.
 */
public final class Tls implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Tls.class.getName());
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    /** A peer that does not read must not keep its buffers by leaving the goodbye unread too. */
    private static final Duration CLOSE_NOTIFY_TIMEOUT = Duration.ofMillis(100);

    private final TlsConfig config;
    private final ScheduledExecutorService worker;
    private volatile Credentials credentials;
    private List<String> lastSeen;
    private List<String> lastRead;

    @SuppressWarnings("FutureReturnValueIgnored")
    public Tls(TlsConfig config) throws IOException {
        this.config = config;
        lastRead = versions(config);
        lastSeen = lastRead;
        credentials = Credentials.read(config);
        worker = Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("eatf-sip-tls"));
        long interval = CHECK_INTERVAL.toMillis();
        worker.scheduleWithFixedDelay(this::renew, interval, interval, TimeUnit.MILLISECONDS);
    }

    public TlsConfig config() {
        return config;
    }

    public SslHandler asServer(Duration handshakeTimeout) {
        return limited(credentials.server().newHandler(ByteBufAllocator.DEFAULT, worker), handshakeTimeout);
    }

    /** The server must prove that it is {@code host}: a name, or an IP address as a SIP URI has it. */
    public SslHandler asClient(String host, InetSocketAddress server, Duration handshakeTimeout) {
        return limited(
                credentials.client().newHandler(ByteBufAllocator.DEFAULT, bare(host), server.getPort(), worker),
                handshakeTimeout);
    }

    /** Without the brackets of an IPv6 address, or the last dot of a name. */
    static String bare(String host) {
        return host.replaceAll("^\\[|[].]$", "");
    }

    private static SslHandler limited(SslHandler handler, Duration handshakeTimeout) {
        handler.setHandshakeTimeoutMillis(handshakeTimeout.toMillis());
        handler.setCloseNotifyFlushTimeoutMillis(CLOSE_NOTIFY_TIMEOUT.toMillis());
        return handler;
    }

    /** Waits for the files to rest, since a certificate and its key are not replaced at once. */
    private void renew() {
        List<String> now = versions(config);
        if (now.equals(lastSeen) && !now.equals(lastRead)) {
            lastRead = now;
            try {
                credentials = Credentials.read(config);
                LOG.log(System.Logger.Level.INFO, "New TLS connections for SIP use the changed certificate files");
            } catch (IOException | RuntimeException e) {
                LOG.log(System.Logger.Level.WARNING, e.getMessage() + ". The earlier certificates stay in use");
            }
        }
        lastSeen = now;
    }

    private static List<String> versions(TlsConfig config) {
        return Stream.of(config.certificate(), config.key(), config.authorities())
                .filter(Objects::nonNull)
                .map(Tls::version)
                .toList();
    }

    private static String version(Path file) {
        try {
            return Files.getLastModifiedTime(file) + " " + Files.size(file) + " " + Files.isReadable(file);
        } catch (IOException e) {
            return "absent";
        }
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
