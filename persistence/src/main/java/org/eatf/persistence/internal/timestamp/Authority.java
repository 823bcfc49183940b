package org.eatf.persistence.internal.timestamp;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigInteger;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampRequest;
import org.bouncycastle.tsp.TimeStampRequestGenerator;
import org.bouncycastle.tsp.TimeStampResponse;
import org.eatf.persistence.chain.Hash;

/** A time-stamping authority, asked over HTTP (RFC 3161, 3.4). It is sent a digest and a nonce, and nothing else. */
public final class Authority {

    private static final int LARGEST_ANSWER = 64 * 1024;
    private static final int NONCE_BITS = 64;

    private final URI url;
    private final Duration timeout;
    private final SecureRandom random = new SecureRandom();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The timeout is for a whole exchange. */
    public Authority(URI url, Duration timeout) {
        this.url = url;
        this.timeout = timeout;
    }

    /** A token in Base64, whose nonce, imprint and signature have been checked. Whom to trust is the verifier's choice. */
    String stamp(Hash imprint) throws IOException {
        TimeStampRequestGenerator generator = new TimeStampRequestGenerator();
        generator.setCertReq(true);
        TimeStampRequest request =
                generator.generate(TSPAlgorithms.SHA256, imprint.bytes(), new BigInteger(NONCE_BITS, random));
        String token = tokenIn(post(request.getEncoded()), request);
        try {
            Token.parse(token).check(imprint, List.of());
        } catch (GeneralSecurityException e) {
            throw failure("sent a time stamp that " + e.getMessage());
        }
        return token;
    }

    private String tokenIn(byte[] answer, TimeStampRequest request) throws IOException {
        TimeStampResponse response;
        try {
            response = new TimeStampResponse(answer);
        } catch (TSPException | IOException | RuntimeException malformed) {
            throw failure("did not answer with an RFC 3161 response");
        }
        if (response.getTimeStampToken() == null) {
            String reason = Objects.requireNonNullElse(response.getStatusString(), "no reason given");
            throw failure("refused with status " + response.getStatus() + ": "
                    + reason.substring(0, Math.min(reason.length(), 200)).replaceAll("\\p{C}", " "));
        }
        try {
            response.validate(request);
        } catch (TSPException e) {
            throw failure("did not answer this request: " + e.getMessage());
        }
        return Base64.getEncoder().encodeToString(response.getTimeStampToken().getEncoded());
    }

    private byte[] post(byte[] query) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/timestamp-query")
                .POST(HttpRequest.BodyPublishers.ofByteArray(query))
                .build();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> {
                    if (body.size() + bytes.length > LARGEST_ANSWER) {
                        status.completeExceptionally(new IOException("its answer is over 64 KiB"));
                    } else {
                        body.writeBytes(bytes);
                    }
                })));
        try {
            int code = exchange.thenApply(HttpResponse::statusCode)
                    .applyToEither(status, first -> first)
                    .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            if (code != 200) {
                throw failure("answered with HTTP status " + code);
            }
            if (status.isCompletedExceptionally()) {
                throw failure("cannot be used: its answer is over 64 KiB");
            }
            return body.toByteArray();
        } catch (TimeoutException e) {
            throw failure("did not answer within " + timeout.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw failure(describe(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the node is stopping");
        } finally {
            exchange.cancel(true);
        }
    }

    private static String describe(Throwable cause) {
        return cause instanceof ConnectException
                ? "cannot be reached"
                : "cannot be used: " + Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }

    /** A path or a query may hold an account's secret. */
    private IOException failure(String what) {
        return new IOException("the authority at " + url.getAuthority() + " " + what);
    }
}
