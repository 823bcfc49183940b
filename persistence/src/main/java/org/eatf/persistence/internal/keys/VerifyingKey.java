package org.eatf.persistence.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import org.eatf.persistence.chain.Hash;

/** A public Ed25519 key. */
public record VerifyingKey(PublicKey key) {

    static final String ALGORITHM = "Ed25519";
    private static final String LABEL = "PUBLIC KEY";

    /** Every key in the file, in its order; at least one. */
    public static List<VerifyingKey> readAll(Path file) throws IOException {
        try {
            return Pem.read(file, LABEL).stream().map(VerifyingKey::decode).toList();
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is not an Ed25519 public key", e);
        }
    }

    /** Reads what {@link #text} gives. */
    public static VerifyingKey parse(String text) {
        return decode(Base64.getDecoder().decode(text));
    }

    private static VerifyingKey decode(byte[] der) {
        try {
            return new VerifyingKey(KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(der)));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("not an Ed25519 public key", e);
        }
    }

    /** The one line of Base64 that its PEM form has. */
    public String text() {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }

    /** What people know it by: the start of the SHA-256 of its DER form. */
    public String id() {
        return Hash.over(key.getEncoded()).toString().substring(0, 16);
    }

    public boolean signed(String text, String base64) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initVerify(key);
            signature.update(text.getBytes(UTF_8));
            byte[] bytes = Base64.getDecoder().decode(base64);
            // The decoder ignores spare bits and missing padding, which would let a changed line pass.
            return Base64.getEncoder().encodeToString(bytes).equals(base64) && signature.verify(bytes);
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }

    String pem() {
        return Pem.encode(LABEL, key.getEncoded());
    }
}
