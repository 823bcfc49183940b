package org.eatf.persistence.chain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.internal.keys.KeyStatement;
import org.eatf.persistence.internal.keys.Trust;
import org.eatf.persistence.internal.keys.VerifyingKey;

/** The public keys whose signatures a verification accepts: the given ones, and those that they have vouched for. */
public final class TrustedKeys {

    private final Trust trust;

    private TrustedKeys(Trust trust) {
        this.trust = trust;
    }

    public static TrustedKeys read(List<Path> files) throws IOException {
        List<VerifyingKey> keys = new ArrayList<>();
        for (Path file : files) {
            keys.addAll(VerifyingKey.readAll(file));
        }
        return new TrustedKeys(Trust.of(keys));
    }

    /** These keys and all that follow from them by the statements, which may come from anywhere. */
    public TrustedKeys with(List<String> statements) {
        return new TrustedKeys(trust.with(statements));
    }

    /** The statements that someone needs who holds only an earlier key, or that of another node. */
    public List<String> statements() {
        return trust.statements().stream().map(KeyStatement::line).toList();
    }

    /** A sentence for each key that joined or was replaced. */
    public List<String> history() {
        return trust.history().stream()
                .map(statement -> statement.describe() + ".")
                .toList();
    }

    /** A breach for each key that has signed two different rotations. It is open which successor is the node's. */
    public List<String> conflicts() {
        return trust.conflicts();
    }

    /** A retired key counts too, since the text may be older than its retirement. */
    public boolean accept(String text, String signature) {
        return trust.signer(text, signature).isPresent();
    }

    /** Of a retired key, only what it had signed of the chain by then. */
    boolean accept(String text, String signature, String chain, long seq) {
        return trust.signer(text, signature)
                .filter(key -> trust.maySign(key, chain, seq))
                .isPresent();
    }
}
