package org.eatf.ejb.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.NamedParameterSpec;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.security.auth.x500.X500Principal;

/**
 * Turns the cluster's secret into TLS. Every node derives the same Ed25519 key and the same certificate from it, shows
 * that certificate, and trusts no other.
 */
final class SharedKey {

    private static final String ALGORITHM = "Ed25519";
    private static final byte[] SALT = "EATF cluster key 1".getBytes(StandardCharsets.US_ASCII);

    /** Anyone who connects sees the public key, and can then try secrets at leisure. This makes each try slow. */
    private static final int ITERATIONS = 100_000;

    private static final int SEQUENCE = 0x30;

    private SharedKey() {}

    static SSLContext tls(String secret) throws GeneralSecurityException, IOException {
        KeyPair key = keyOf(secret);
        Certificate certificate = certificateOf(key);
        char[] noPassword = {};
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("node", key.getPrivate(), noPassword, new Certificate[] {certificate});
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, noPassword);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLSv1.3");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** An Ed25519 private key is 32 random bytes (RFC 8032 5.1.5), and the JDK gives its public half only when it makes one. */
    private static KeyPair keyOf(String secret) throws GeneralSecurityException {
        byte[] seed = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                .generateSecret(new PBEKeySpec(secret.toCharArray(), SALT, ITERATIONS, 256))
                .getEncoded();
        KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
        generator.initialize(NamedParameterSpec.ED25519, new SecureRandom() {
            private static final long serialVersionUID = 1;

            @Override
            public void nextBytes(byte[] bytes) {
                System.arraycopy(seed, 0, bytes, 0, bytes.length);
            }
        });
        return generator.generateKeyPair();
    }

    /** The least that X.509 asks for, with no end of validity (RFC 5280 4.1.2.5). Ed25519 signs alike every time. */
    private static Certificate certificateOf(KeyPair key) throws GeneralSecurityException {
        byte[] algorithm = der(SEQUENCE, der(0x06, new byte[] {0x2b, 0x65, 0x70}));
        byte[] name = new X500Principal("CN=EATF cluster").getEncoded();
        byte[] validity = der(
                SEQUENCE,
                der(0x17, "700101000000Z".getBytes(StandardCharsets.US_ASCII)),
                der(0x18, "99991231235959Z".getBytes(StandardCharsets.US_ASCII)));
        byte[] signed = der(
                SEQUENCE,
                der(0x02, new byte[] {1}),
                algorithm,
                name,
                validity,
                name,
                key.getPublic().getEncoded());
        Signature signature = Signature.getInstance(ALGORITHM);
        signature.initSign(key.getPrivate());
        signature.update(signed);
        byte[] certificate = der(SEQUENCE, signed, algorithm, der(0x03, new byte[] {0}, signature.sign()));
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
    }

    /** For contents of up to 255 bytes. */
    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
