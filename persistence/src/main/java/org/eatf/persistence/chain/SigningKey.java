package org.eatf.persistence.chain;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import org.eatf.persistence.internal.keys.NodeKeys;
import org.eatf.persistence.internal.keys.Signer;

/** A node's private Ed25519 key. */
public final class SigningKey {

    private final AuditFolder folder;
    private volatile Signer signer;

    private SigningKey(AuditFolder folder) throws IOException {
        this.folder = folder;
        this.signer = Signer.read(folder.privateKey());
    }

    /** Makes the pair on first use. A new public key joins the earlier ones, which older checkpoints still need. */
    public static SigningKey loadOrCreate(AuditFolder folder) throws IOException {
        new NodeKeys(folder).createIfMissing();
        return load(folder);
    }

    public static SigningKey load(AuditFolder folder) throws IOException {
        return new SigningKey(folder);
    }

    /** The signature of the text's UTF-8 bytes, in Base64. */
    public String sign(String text) {
        return signer.sign(text);
    }

    /** Changes over to the node's present key, which is not rotated until the result is closed. */
    Closeable holdCurrent() throws IOException {
        Closeable lock = new NodeKeys(folder).lock();
        try {
            // An operator may take the file away from a running server.
            if (Files.exists(folder.privateKey())) {
                signer = Signer.read(folder.privateKey());
            }
            return lock;
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }
}
