package org.eatf.ejb.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertificateWatchTest {
    @TempDir
    static Path folder;

    private static byte[] for100Days;
    private static byte[] for400Days;

    private Instant today;

    @BeforeAll
    static void makeCertificates() throws Exception {
        for100Days = certificate(100);
        for400Days = certificate(400);
    }

    @Test
    void itWarnsThirtyDaysAheadAndClearsOnceTheFileIsReplaced() throws Exception {
        Path file = Files.write(folder.resolve("client.der"), for100Days);
        CertificateWatch watch = watching("sslcert", file);

        assertThat(onDay(69, watch)).isEmpty();
        assertThat(onDay(71, watch)).get().asString().startsWith(file + " expires at ");
        assertThat(onDay(101, watch)).get().asString().startsWith(file + " expired at ");
        Files.write(file, for400Days);
        assertThat(onDay(102, watch)).isEmpty();
    }

    @Test
    void aChainNeedsEveryLinkButRootsNeedOnlyOne() throws Exception {
        Path file = Files.writeString(folder.resolve("two.pem"), "a comment\n" + pem(for400Days) + pem(for100Days));

        assertThat(onDay(90, watching("sslcert", file))).isPresent();
        assertThat(onDay(90, watching("sslrootcert", file))).isEmpty();
        assertThat(onDay(390, watching("sslrootcert", file))).isPresent();
    }

    @Test
    void aFileThatIsMissingOrNoCertificateIsAProblem() throws Exception {
        for (Path file : new Path[] {folder.resolve("missing"), Files.writeString(folder.resolve("empty"), "")}) {
            assertThat(onDay(0, watching("sslrootcert", file))).contains(file + " cannot be read as a certificate");
        }
    }

    @Test
    void thoseOfTheManagementPortsAndOfTheDirectoryAreWatched() throws Exception {
        Path ports = Files.writeString(folder.resolve("ports.pem"), pem(for100Days));
        Path directory = Files.writeString(folder.resolve("directory.pem"), pem(for400Days));
        Settings settings = Settings.load(Map.of(
                "EATF_DATA_DIR", folder.toString(),
                "EATF_MANAGEMENT_TLS_CERTIFICATE", ports.toString(),
                "EATF_MANAGEMENT_TLS_KEY", ports.toString(),
                "EATF_LDAP_URL", "ldaps://ldap.example.net",
                "EATF_LDAP_CA_CERTIFICATE", directory.toString(),
                "EATF_LDAP_USER_BASE", "o=test",
                "EATF_LDAP_OPERATOR_GROUP", "cn=operators,o=test"));

        assertThat(onDay(390, new CertificateWatch(() -> settings, () -> today)))
                .get()
                .asString()
                .contains(ports + " expired at", directory + " expires at");
    }

    @Test
    void bothCertificatesOfSipOverTlsAreWatched() throws Exception {
        Path own = Files.writeString(folder.resolve("own.pem"), pem(for400Days) + pem(for100Days));
        Path roots = Files.copy(own, folder.resolve("roots.pem"));
        Settings settings = Settings.load(Map.of(
                "EATF_DATA_DIR", folder.toString(),
                "EATF_SIP_TLS_CERTIFICATE", own.toString(),
                "EATF_SIP_TLS_KEY", own.toString(),
                "EATF_SIP_TLS_CA_CERTIFICATE", roots.toString()));
        CertificateWatch watch = new CertificateWatch(() -> settings, () -> today);

        assertThat(onDay(90, watch)).get().asString().contains(own.toString()).doesNotContain(roots.toString());
        assertThat(onDay(390, watch)).get().asString().contains(own.toString(), roots.toString());
    }

    private Optional<String> onDay(int day, CertificateWatch watch) {
        today = Instant.now().plus(Duration.ofDays(day));
        // The clock that paces the checks need not show the date.
        return watch.problem(Instant.EPOCH.plus(Duration.ofDays(day)));
    }

    private CertificateWatch watching(String parameter, Path file) {
        Settings settings = Settings.load(Map.of(
                "EATF_DATA_DIR",
                folder.toString(),
                "EATF_DB_USER",
                "eatf",
                "EATF_DB_URL",
                "jdbc:postgresql://127.0.0.1/eatf?ssl=true&" + parameter + "=" + file));
        return new CertificateWatch(() -> settings, () -> today);
    }

    private static String pem(byte[] der) {
        return "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(der)
                + "\n-----END CERTIFICATE-----\n";
    }

    private static byte[] certificate(int days) throws Exception {
        Path store = folder.resolve(days + ".p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "test",
                        "-dname",
                        "CN=test",
                        "-storepass",
                        "throwaway",
                        "-validity",
                        Integer.toString(days),
                        "-keystore",
                        store.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes());
        assertThat(keytool.waitFor()).as(output).isZero();
        return KeyStore.getInstance(store.toFile(), "throwaway".toCharArray())
                .getCertificate("test")
                .getEncoded();
    }
}
