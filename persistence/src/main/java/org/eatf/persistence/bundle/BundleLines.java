package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.internal.index.CallProof;
import org.eatf.persistence.internal.index.StampedIndex;
import org.eatf.persistence.internal.index.Stretch;
import org.jspecify.annotations.Nullable;

/** Writes the lines of a bundle, and seals them. */
final class BundleLines {

    private final OutputStream out;
    private final MessageDigest written = Hash.newDigest();
    private final Map<CallInChain, Long> reached = new HashMap<>();
    private long records;

    BundleLines(OutputStream out) {
        this.out = out;
    }

    /** The first line of a section or a stretch. */
    static JsonLine opening(String kind, Stretch stretch) {
        JsonLine line = JsonLine.of(kind)
                .with("chain", stretch.chain())
                .with("after", stretch.after().seq())
                .with("through", stretch.through().seq());
        StampedIndex stamped = stretch.stamped();
        if (stamped != null) {
            line.with("index", stamped.index().line()).text("token", stamped.token());
        }
        return line;
    }

    void emit(JsonLine line) throws IOException {
        byte[] bytes = (line.toJson() + "\n").getBytes(US_ASCII);
        written.update(bytes);
        out.write(bytes);
    }

    /** In a section, the hash of the record before follows from the lines before. */
    void record(Row row, @Nullable Hash previous) throws IOException {
        JsonLine line = JsonLine.of(BundleFormat.RECORD)
                .with("seq", row.seq())
                .with("type", row.entry().type().table())
                .with("node", row.node());
        row.entry().write(line);
        emit((previous == null ? line : line.with("previous", previous)).with("hash", row.hash()));
        records++;
    }

    /** Says that the stretch has no other record of the call, and shows it if there is an index. */
    void proof(Stretch stretch, UUID call, @Nullable CallProof proof) throws IOException {
        JsonLine line = JsonLine.of(BundleFormat.PROOF).with("call_id", call);
        Long before = reached.put(
                new CallInChain(call, stretch.chain()), stretch.through().seq());
        if (before != null && before != stretch.after().seq()) {
            line.with(BundleFormat.SKIPPED, stretch.after().seq() - before);
        }
        if (proof != null) {
            line.with("path", proof.pathText()).text("other", proof.otherText());
        }
        emit(line);
    }

    /** Returns the number of records. */
    long seal(SigningKey key) throws IOException {
        Hash digest = Hash.of(written.digest());
        emit(BundleFormat.seal(digest, key.sign(BundleFormat.sealed(BundleFormat.VERSION, digest))));
        return records;
    }
}
