package org.eatf.ear.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.eatf.settings.PrivateFiles;

/**
 * A key and its certificate for 127.0.0.1, under the file names that PostgreSQL looks for. All have the same subject, so
 * a client shows its own to any server that asks, and only the signature tells them apart.
 */
public record SelfSigned(Path directory) {
    private static final String ALIAS = "test";
    private static final String STORE = "server.p12";
    private static final String PASSWORD = "for-tests";

    public static SelfSigned create(Path directory) throws IOException {
        return create(directory, "EC");
    }

    public static SelfSigned create(Path directory, String algorithm) throws IOException {
        List<String> keytool = new ArrayList<>();
        keytool.add(Path.of(Command.JAVA).resolveSibling("keytool").toString());
        keytool.addAll(List.of("-genkeypair", "-keyalg", algorithm, "-dname", "CN=test", "-ext", "san=ip:127.0.0.1"));
        keytool.addAll(List.of("-alias", ALIAS, "-keystore", STORE, "-storepass", PASSWORD));
        new Command(keytool, Files.createDirectories(directory), Map.of(), "")
                .result()
                .success();
        SelfSigned made = new SelfSigned(directory);
        try {
            KeyStore store = made.store();
            writePem(
                    made.key(),
                    "PRIVATE KEY",
                    store.getKey(ALIAS, PASSWORD.toCharArray()).getEncoded());
            writePem(
                    made.certificate(),
                    "CERTIFICATE",
                    store.getCertificate(ALIAS).getEncoded());
            return made;
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    public Path key() {
        return directory.resolve("server.key");
    }

    public Path certificate() {
        return directory.resolve("server.crt");
    }

    /** The options of a JVM that trusts only this certificate. */
    public List<String> asTrustStore() {
        return List.of(
                "-Djavax.net.ssl.trustStore=" + directory.resolve(STORE),
                "-Djavax.net.ssl.trustStorePassword=" + PASSWORD);
    }

    /** For a peer that trusts only this certificate, and shows none. */
    public SSLContext trustedByAnonymous() throws IOException, GeneralSecurityException {
        return trustedWith(new KeyManager[0]);
    }

    /** For a peer that trusts only this certificate, and shows its own. */
    public SSLContext trustedBy(SelfSigned peer) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(peer.store(), PASSWORD.toCharArray());
        return trustedWith(keys.getKeyManagers());
    }

    private SSLContext trustedWith(KeyManager[] shown) throws IOException, GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(shown, trust.getTrustManagers(), null);
        return context;
    }

    private KeyStore store() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(directory.resolve(STORE).toFile(), PASSWORD.toCharArray());
    }

    private static void writePem(Path file, String kind, byte[] der) throws IOException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        PrivateFiles.write(file, "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, body, kind));
    }
}
