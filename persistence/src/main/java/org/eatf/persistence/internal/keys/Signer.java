package org.eatf.persistence.internal.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import org.eatf.persistence.files.DurableFiles;

/** A private Ed25519 key. */
public final class Signer {

    private static final String LABEL = "PRIVATE KEY";

    record Pair(Signer signer, VerifyingKey key) {}

    private final PrivateKey key;

    private Signer(PrivateKey key) {
        this.key = key;
    }

    public static Signer read(Path file) throws IOException {
        try {
            byte[] der = Pem.read(file, LABEL).get(0);
            return new Signer(
                    KeyFactory.getInstance(VerifyingKey.ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(file + " is not an Ed25519 private key", e);
        }
    }

    static Pair generate() throws IOException {
        try {
            KeyPair pair = KeyPairGenerator.getInstance(VerifyingKey.ALGORITHM).generateKeyPair();
            return new Pair(new Signer(pair.getPrivate()), new VerifyingKey(pair.getPublic()));
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this JDK has no Ed25519", e);
        }
    }

    /** The signature of the text's UTF-8 bytes, in Base64. */
    public String sign(String text) {
        try {
            Signature signature = Signature.getInstance(VerifyingKey.ALGORITHM);
            signature.initSign(key);
            signature.update(text.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a loaded key cannot sign", e);
        }
    }

    /** The JDK does not give the public half of a private key, but a signature shows which it is. */
    boolean belongsTo(VerifyingKey candidate) {
        return candidate.signed("", sign(""));
    }

    void write(Path file) throws IOException {
        DurableFiles.replace(file, Pem.encode(LABEL, key.getEncoded()).getBytes(US_ASCII));
        DurableFiles.syncFolder(file.resolveSibling("."));
    }
}
