package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The public keys whose signatures a verification accepts. */
public final class TrustedKeys {

    private final List<PublicKey> keys;

    private TrustedKeys(List<PublicKey> keys) {
        this.keys = keys;
    }

    public static TrustedKeys read(List<Path> files) throws IOException {
        List<PublicKey> keys = new ArrayList<>();
        for (Path file : files) {
            try {
                for (byte[] der : Pem.read(file, "PUBLIC KEY")) {
                    keys.add(KeyFactory.getInstance(SigningKey.ALGORITHM).generatePublic(new X509EncodedKeySpec(der)));
                }
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                throw new IOException(file + " is not an Ed25519 public key", e);
            }
        }
        return new TrustedKeys(keys);
    }

    public boolean accept(String text, String signature) {
        return keys.stream().anyMatch(key -> signed(key, text, signature));
    }

    private static boolean signed(PublicKey key, String text, String base64) {
        try {
            Signature signature = Signature.getInstance(SigningKey.ALGORITHM);
            signature.initVerify(key);
            signature.update(text.getBytes(UTF_8));
            byte[] bytes = Base64.getDecoder().decode(base64);
            // The decoder ignores spare bits and missing padding, which would let a changed line pass.
            return Base64.getEncoder().encodeToString(bytes).equals(base64) && signature.verify(bytes);
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }
}
