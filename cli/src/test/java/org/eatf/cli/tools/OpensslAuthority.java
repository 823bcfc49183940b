package org.eatf.cli.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An RFC 3161 authority on loopback: {@code openssl ts} with a new CA, behind an HTTP server. */
public final class OpensslAuthority implements AutoCloseable {

    /** What the server does with a query. */
    public interface Behaviour {
        void answer(byte[] query, HttpExchange exchange) throws IOException;
    }

    private static final String CONFIGURATION = """
            [req]
            distinguished_name = name
            [name]
            [root]
            basicConstraints = critical, CA:true
            keyUsage = critical, keyCertSign
            [signer]
            keyUsage = critical, digitalSignature
            extendedKeyUsage = critical, timeStamping
            [tsa]
            default_tsa = stamping
            [stamping]
            serial = serial
            signer_cert = signer.pem
            signer_key = signer.key
            signer_digest = sha256
            default_policy = 2.999.1
            digests = sha256
            ess_cert_id_alg = sha256
            """;

    private final Path openssl = Programs.need("openssl");
    private final Path folder;
    private final HttpServer server;
    private volatile Behaviour behaviour;

    /** The folder is made, and holds the keys. */
    public OpensslAuthority(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("openssl.cnf"), CONFIGURATION);
        Files.writeString(folder.resolve("serial"), "01\n");
        String certificate = "req -x509 -config openssl.cnf -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";
        openssl(certificate + " -extensions root -subj /CN=Root -keyout root.key -out root.pem");
        openssl(certificate + " -extensions signer -subj /CN=Stamps -keyout signer.key -out signer.pem"
                + " -CA root.pem -CAkey root.key");
        behaveWell();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/tsr", exchange -> {
            try (exchange) {
                if ("application/timestamp-query"
                        .equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
                    behaviour.answer(exchange.getRequestBody().readAllBytes(), exchange);
                } else {
                    exchange.sendResponseHeaders(415, -1);
                }
            }
        });
        server.start();
    }

    public static void send(byte[] answer, HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", "application/timestamp-reply");
        exchange.sendResponseHeaders(200, answer.length);
        exchange.getResponseBody().write(answer);
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/tsr");
    }

    public Path rootCertificate() {
        return folder.resolve("root.pem");
    }

    public Path signerCertificate() {
        return folder.resolve("signer.pem");
    }

    public void behave(Behaviour other) {
        behaviour = other;
    }

    public void behaveWell() {
        behave((query, exchange) -> send(reply(query), exchange));
    }

    public synchronized byte[] reply(byte[] query) throws IOException {
        Files.write(folder.resolve("query.tsq"), query);
        openssl("ts -reply -config openssl.cnf -queryfile query.tsq -out reply.tsr");
        return Files.readAllBytes(folder.resolve("reply.tsr"));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void openssl(String arguments) throws IOException {
        List<String> line = new ArrayList<>(List.of(openssl.toString()));
        line.addAll(List.of(arguments.split(" ")));
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
    }
}
