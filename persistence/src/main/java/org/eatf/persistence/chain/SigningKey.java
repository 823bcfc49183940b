package org.eatf.persistence.chain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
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

/** A node's private Ed25519 key. */
public final class SigningKey {

    static final String ALGORITHM = "Ed25519";

    private final PrivateKey key;

    private SigningKey(PrivateKey key) {
        this.key = key;
    }

    /** Makes the pair on first use. A new public key joins the earlier ones, which older checkpoints still need. */
    public static synchronized SigningKey loadOrCreate(AuditFolder folder) throws IOException {
        if (!Files.exists(folder.privateKey())) {
            folder.create();
            try (FileChannel lock = FileChannel.open(
                    folder.root().resolve("signing.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lock.lock();
                if (!Files.exists(folder.privateKey())) {
                    create(folder);
                }
            }
        }
        return load(folder);
    }

    public static SigningKey load(AuditFolder folder) throws IOException {
        try {
            byte[] der = Pem.read(folder.privateKey(), "PRIVATE KEY").get(0);
            return new SigningKey(KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(folder.privateKey() + " is not an Ed25519 private key", e);
        }
    }

    private static void create(AuditFolder folder) throws IOException {
        KeyPair pair;
        try {
            pair = KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this JDK has no Ed25519", e);
        }
        String earlier = Files.exists(folder.publicKey()) ? Files.readString(folder.publicKey(), ISO_8859_1) : "";
        String publicKeys = earlier + Pem.encode("PUBLIC KEY", pair.getPublic().getEncoded());
        DurableFiles.replace(folder.publicKey(), publicKeys.getBytes(ISO_8859_1));
        DurableFiles.replace(
                folder.privateKey(),
                Pem.encode("PRIVATE KEY", pair.getPrivate().getEncoded()).getBytes(US_ASCII));
        DurableFiles.syncFolder(folder.root());
    }

    /** The signature of the text's UTF-8 bytes, in Base64. */
    public String sign(String text) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initSign(key);
            signature.update(text.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a loaded key cannot sign", e);
        }
    }
}
