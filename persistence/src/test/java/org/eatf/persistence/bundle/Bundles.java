package org.eatf.persistence.bundle;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.TestTrail;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.verify.Snapshot;

/** A trail's bundles, as lists of lines. */
record Bundles(TestTrail trail) {

    List<String> export(Selection selection) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Snapshot snapshot = trail.snapshot()) {
            new BundleWriter(snapshot, selection, out).write(SigningKey.load(trail.folder), Instant.now());
        }
        return new ArrayList<>(out.toString(US_ASCII).lines().toList());
    }

    BundleVerifier.Contents verify(List<String> bundle) throws Exception {
        Path file = Files.write(trail.folder.dataDir().resolve("bundle.jsonl"), bundle);
        return BundleVerifier.verify(file, TrustedKeys.read(List.of(trail.folder.publicKey())));
    }

    /** As whoever has the node's key could. */
    List<String> sealedAnew(List<String> bundle) throws Exception {
        List<String> lines = new ArrayList<>(bundle.subList(0, bundle.size() - 1));
        Hash digest = Hash.over((String.join("\n", lines) + "\n").getBytes(US_ASCII));
        String signature = SigningKey.load(trail.folder).sign(BundleFormat.sealed(BundleFormat.VERSION, digest));
        lines.add(BundleFormat.seal(digest, signature).toJson());
        return lines;
    }
}
