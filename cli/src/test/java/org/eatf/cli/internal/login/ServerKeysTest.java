package org.eatf.cli.internal.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.eatf.cli.tools.Programs;
import org.eatf.settings.Settings;
import org.eatf.settings.SettingsException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerKeysTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void makeFiles() throws Exception {
        String ec = "ec -pkeyopt ec_paramgen_curve:P-256";
        for (Map.Entry<String, String> kind : Map.of("ec", ec, "other", ec, "rsa", "rsa:2048", "ed", "ed25519")
                .entrySet()) {
            openssl("req -x509 -nodes -subj /CN=a -newkey %s -keyout %2$s.key -out %2$s.pem"
                    .formatted(kind.getValue(), kind.getKey()));
        }
        openssl("pkey -in ec.key -traditional -out traditional.key");
        openssl("pkey -in ec.key -aes128 -passout pass:locked -out locked.key");
        String certificate = Files.readString(folder.resolve("ec.pem"));
        Files.writeString(
                folder.resolve("both.pem"), "\uFEFF" + certificate + Files.readString(folder.resolve("ec.key")));
        Files.writeString(folder.resolve("torn.pem"), certificate.substring(0, 200));
    }

    @ParameterizedTest
    @CsvSource({"ec.pem, ec.key", "rsa.pem, rsa.key", "ed.pem, ed.key", "ec.pem, traditional.key", "both.pem, both.pem"
    })
    void whatOpensslWritesIsRead(String certificate, String key, @TempDir Path working) throws Exception {
        ServerKeys keys = ServerKeys.read(settings(certificate, key)).orElseThrow();
        keys.writeTo(working);

        assertThat(Pem.certificates(working.resolve(ServerKeys.SHOWN))).isEqualTo(keys.chain());
    }

    @ParameterizedTest
    @CsvSource({
        "missing.pem, ec.key, certificate, missing.pem does not exist",
        "ec.key, ec.key, certificate, holds no certificate",
        "torn.pem, ec.key, certificate, torn.pem is damaged",
        "., ec.key, certificate, is a directory",
        "ec.pem, other.key, key, other.key is not the key of the first certificate",
        "ec.pem, rsa.key, key, rsa.key is not the key of the first certificate",
        "ec.pem, locked.key, key, holds no key without a password"
    })
    void aFileThatCannotBeUsedIsNamedWithItsSetting(String certificate, String key, String setting, String cause) {
        assertThatThrownBy(() -> new LoginSetup(settings(certificate, key)))
                .isInstanceOf(SettingsException.class)
                .hasMessageStartingWith("eatf.management.tls." + setting + " cannot be used")
                .hasMessageContaining(cause);
    }

    @Test
    void thisHostsServerIsKnownByItsCertificateWhateverThatNames(@TempDir Path working) throws Exception {
        ServerKeys keys = ServerKeys.read(settings("ec.pem", "ec.key")).orElseThrow();
        keys.writeTo(working);
        char[] password = ServerKeys.STORE_PASSWORD.toCharArray();
        KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
        managers.init(KeyStore.getInstance(working.resolve(ServerKeys.STORE).toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.start();
        try {
            URI uri = URI.create("https://127.0.0.1:" + server.getAddress().getPort() + "/");

            assertThat(Trust.open(uri, keys.chain()).getResponseCode()).isEqualTo(404);
            assertThatThrownBy(Trust.open(uri, Pem.certificates(folder.resolve("other.pem")))::connect)
                    .hasMessageContaining("another certificate");
        } finally {
            server.stop(0);
        }
    }

    private static Settings settings(String certificate, String key) {
        return Settings.load(Map.of(
                "EATF_DATA_DIR", folder.toString(),
                "EATF_MANAGEMENT_TLS_CERTIFICATE", folder.resolve(certificate).toString(),
                "EATF_MANAGEMENT_TLS_KEY", folder.resolve(key).toString()));
    }

    private static void openssl(String arguments) throws Exception {
        Process openssl = new ProcessBuilder((Programs.need("openssl") + " " + arguments).split(" "))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(openssl.waitFor()).as(arguments).isZero();
    }
}
