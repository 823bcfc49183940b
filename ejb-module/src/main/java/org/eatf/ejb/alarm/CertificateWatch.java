package org.eatf.ejb.alarm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;

/** Reads the certificates that the settings name, once a minute. One thread calls. */
public final class CertificateWatch {
    private static final Duration WARNING = Duration.ofDays(30);
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    private static final Pattern JDBC_CERTIFICATE = Pattern.compile("[?&](sslcert|sslrootcert)=([^&]+)");
    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");

    /** A file of roots serves as long as any of them does. A chain needs every link. */
    private record Watched(Path file, boolean roots) {}

    private final Supplier<Settings> settings;
    private final InstantSource timeOfDay;
    private Instant nextCheck = Instant.MIN;
    private Optional<String> problem = Optional.empty();
    private CompletableFuture<Optional<String>> reading = CompletableFuture.completedFuture(problem);

    public CertificateWatch(Supplier<Settings> settings) {
        this(settings, InstantSource.system());
    }

    CertificateWatch(Supplier<Settings> settings, InstantSource timeOfDay) {
        this.settings = settings;
        this.timeOfDay = timeOfDay;
    }

    /** {@code now} only paces the checks. */
    Optional<String> problem(Instant now) {
        if (reading.isDone() && !now.isBefore(nextCheck)) {
            nextCheck = now.plus(INTERVAL);
            reading = CompletableFuture.supplyAsync(this::checkAll, CertificateWatch::startThread);
            // A file on a stalled disk must not hold up the other alarms.
            reading.copy()
                    .completeOnTimeout(problem, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        problem = reading.exceptionally(reported -> problem).getNow(problem);
        return problem;
    }

    private Optional<String> checkAll() {
        String all = watched(settings.get()).stream()
                .flatMap(watched -> check(watched, timeOfDay.instant()).stream())
                .collect(Collectors.joining("; "));
        return Optional.of(all).filter(text -> !text.isEmpty());
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "eatf-certificates");
        thread.setDaemon(true);
        thread.start();
    }

    private static List<Watched> watched(Settings settings) {
        List<Watched> files = new ArrayList<>();
        settings.find(Catalogue.TLS_CERTIFICATE).ifPresent(file -> files.add(new Watched(file, false)));
        settings.find(Catalogue.TLS_CA_CERTIFICATE).ifPresent(file -> files.add(new Watched(file, true)));
        settings.find(Catalogue.MANAGEMENT_TLS_CERTIFICATE).ifPresent(file -> files.add(new Watched(file, false)));
        settings.find(Catalogue.LDAP_CA_CERTIFICATE).ifPresent(file -> files.add(new Watched(file, true)));
        JDBC_CERTIFICATE
                .matcher(settings.find(Catalogue.DB_URL).orElse(""))
                .results()
                .forEach(parameter -> files.add(new Watched(
                        Path.of(URLDecoder.decode(parameter.group(2), UTF_8)),
                        parameter.group(1).equals("sslrootcert"))));
        return files;
    }

    private static Optional<String> check(Watched watched, Instant now) {
        Instant expiry;
        try {
            List<Instant> expiries = expiries(Files.readAllBytes(watched.file()));
            expiry = expiries.get(watched.roots() ? expiries.size() - 1 : 0);
        } catch (IOException | CertificateException e) {
            return Optional.of(watched.file() + " cannot be read as a certificate");
        }
        return expiry.isAfter(now.plus(WARNING))
                ? Optional.empty()
                : Optional.of(watched.file() + (expiry.isAfter(now) ? " expires at " : " expired at ") + expiry);
    }

    /** Earliest first. A PEM file may hold a key as well; any other file is taken for DER. */
    private static List<Instant> expiries(byte[] file) throws CertificateException {
        List<byte[]> encoded = PEM.matcher(new String(file, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .map(block -> block.getBytes(ISO_8859_1))
                .toList();
        List<Instant> expiries = new ArrayList<>();
        for (byte[] one : encoded.isEmpty() ? List.of(file) : encoded) {
            X509Certificate certificate = (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(one));
            expiries.add(certificate.getNotAfter().toInstant());
        }
        expiries.sort(Comparator.naturalOrder());
        return expiries;
    }
}
