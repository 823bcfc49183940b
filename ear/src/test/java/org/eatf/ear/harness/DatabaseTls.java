package org.eatf.ear.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.eatf.cli.database.EmbeddedPostgres;
import org.eatf.settings.PrivateFiles;

/** Makes a test's PostgreSQL one that takes TLS only. */
public final class DatabaseTls {
    private static final String STORE_PASSWORD = "for-tests";

    private DatabaseTls() {}

    /** Restarts the database, and returns the certificate that it then shows. */
    static Path require(EmbeddedPostgres postgres, Path cluster) throws IOException {
        Path certificate = newCertificate(cluster);
        Files.writeString(cluster.resolve("postgresql.conf"), "ssl = on\n", StandardOpenOption.APPEND);
        Files.writeString(cluster.resolve("pg_hba.conf"), "hostssl eatf all 127.0.0.1/32 scram-sha-256\n");
        postgres.stop();
        postgres.start();
        return certificate;
    }

    public static String verifying(String url, Path certificate) {
        return url + "?sslmode=verify-full&sslrootcert=" + URLEncoder.encode(certificate.toString(), UTF_8);
    }

    /** Writes server.key and a self-signed server.crt for 127.0.0.1, and returns the latter. */
    public static Path newCertificate(Path directory) throws IOException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        new Command(
                        List.of(
                                keytool,
                                "-genkeypair",
                                "-alias",
                                "database",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=database",
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                "server.p12",
                                "-storepass",
                                STORE_PASSWORD),
                        directory,
                        Map.of(),
                        "")
                .result()
                .success();
        try {
            char[] password = STORE_PASSWORD.toCharArray();
            KeyStore store =
                    KeyStore.getInstance(directory.resolve("server.p12").toFile(), password);
            writePem(
                    directory.resolve("server.key"),
                    "PRIVATE KEY",
                    store.getKey("database", password).getEncoded());
            writePem(
                    directory.resolve("server.crt"),
                    "CERTIFICATE",
                    store.getCertificate("database").getEncoded());
            return directory.resolve("server.crt");
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static void writePem(Path file, String kind, byte[] der) throws IOException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        PrivateFiles.write(file, "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, body, kind));
    }
}
