package org.eatf.persistence.internal.index;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;

/** A checkpoint that also signs the root of a stretch's {@link CallTree}, written as one line of text. */
public record Index(String chain, Position after, Position through, Hash root, Instant at, String signature) {

    private static final String FORMAT = "eatf-index-1";

    static Index sign(SigningKey key, Stretch stretch, Hash root, Instant at) {
        Index unsigned = new Index(stretch.chain(), stretch.after(), stretch.through(), root, at, "");
        return new Index(stretch.chain(), stretch.after(), stretch.through(), root, at, key.sign(unsigned.statement()));
    }

    /** Empty if the line is not an index. It does not check the signature. */
    public static Optional<Index> parse(String line) {
        String[] words = line.split(" ", -1);
        if (words.length != 9 || !words[0].equals(FORMAT) || !words[8].endsWith("==")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Index(
                    words[1],
                    new Position(Long.parseLong(words[2]), Hash.parse(words[3])),
                    new Position(Long.parseLong(words[4]), Hash.parse(words[5])),
                    Hash.parse(words[6]),
                    Instant.parse(words[7]),
                    words[8]));
        } catch (IllegalArgumentException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    public boolean isSignedBy(TrustedKeys keys) {
        return keys.accept(statement(), signature);
    }

    public String line() {
        return statement() + " " + signature;
    }

    /** What a time stamp is asked for. */
    public Hash imprint() {
        return Hash.over(line().getBytes(US_ASCII));
    }

    public String describe() {
        return "the index of records " + (after.seq() + 1) + " to " + through.seq() + " of chain " + chain;
    }

    private String statement() {
        return String.join(
                " ",
                FORMAT,
                chain,
                Long.toString(after.seq()),
                after.hash().toString(),
                Long.toString(through.seq()),
                through.hash().toString(),
                root.toString(),
                at.toString());
    }
}
