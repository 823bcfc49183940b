package org.eatf.persistence.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.TrustedKeys;

/** What retention has done to a chain: how far it dropped it, and what it kept of that part. Both are signed. */
public record Cut(Checkpoint purged, Checkpoint kept) {

    /** The form in which a purge's record holds its cuts. */
    public static byte[] encode(List<Cut> cuts) {
        return cuts.stream()
                .map(cut -> cut.purged().line() + "\n" + cut.kept().line() + "\n")
                .collect(Collectors.joining())
                .getBytes(US_ASCII);
    }

    /** Passes over what is not signed: the record that holds it will fail, and so will the chain that it names. */
    static List<Cut> decode(byte[] data, TrustedKeys keys) {
        List<Checkpoint> lines = lines(data);
        List<Cut> cuts = new ArrayList<>();
        for (int i = 0; i + 1 < lines.size(); i += 2) {
            Cut cut = new Cut(lines.get(i), lines.get(i + 1));
            if (cut.isGenuine(keys)) {
                cuts.add(cut);
            }
        }
        return cuts;
    }

    /** What the same purge signed of the chain's kept proofs. Release 0.1.0 keeps none, and passes over such a line. */
    Optional<Position> proofs(List<Checkpoint> ofAllPurges, TrustedKeys keys) {
        return ofAllPurges.stream()
                .filter(line -> line.claim() == Checkpoint.Claim.PROOFS
                        && line.chain().equals(purged.chain())
                        && line.at().equals(purged.at())
                        && line.isSignedBy(keys))
                .map(Checkpoint::position)
                .findFirst();
    }

    static List<Checkpoint> lines(byte[] data) {
        return new String(data, ISO_8859_1)
                .lines()
                .flatMap(line -> Checkpoint.parse(line).stream())
                .toList();
    }

    private boolean isGenuine(TrustedKeys keys) {
        return purged.claim() == Checkpoint.Claim.PURGED
                && kept.claim() == Checkpoint.Claim.KEPT
                && purged.chain().equals(kept.chain())
                && purged.at().equals(kept.at())
                && purged.isSignedBy(keys)
                && kept.isSignedBy(keys);
    }
}
