package org.eatf.ear.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eatf.cli.database.EmbeddedPostgres;

/** Makes a test's PostgreSQL one that takes TLS only. */
public final class DatabaseTls {

    private DatabaseTls() {}

    /** Restarts the database, and returns the certificate that it then shows. */
    static Path require(EmbeddedPostgres postgres, Path cluster) throws IOException {
        Path certificate = SelfSigned.create(cluster).certificate();
        Files.writeString(cluster.resolve("postgresql.conf"), "ssl = on\n", StandardOpenOption.APPEND);
        Files.writeString(cluster.resolve("pg_hba.conf"), "hostssl eatf all 127.0.0.1/32 scram-sha-256\n");
        postgres.stop();
        postgres.start();
        return certificate;
    }

    public static String verifying(String url, Path certificate) {
        return url + "?sslmode=verify-full&sslrootcert=" + URLEncoder.encode(certificate.toString(), UTF_8);
    }
}
