package org.eatf.persistence.chain;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A signed statement of a chain's hash after one of its records, written as one line of text. */
public record Checkpoint(Claim claim, String chain, Position position, Instant at, String signature) {

    private static final String FORMAT = "eatf-checkpoint-1";
    private static final Pattern LATER_FORMAT = Pattern.compile("eatf-checkpoint-([2-9]|[1-9]\\d+) ");

    /** What the signer vouches for. */
    public enum Claim {
        /** The database has committed the chain up to here. */
        STORED,
        /** The chain up to here is about to be committed; a crash may leave that undone. */
        OFFERED,
        /** Retention has dropped the chain up to here. */
        PURGED,
        /** The records that retention spared, chained among themselves, end here. */
        KEPT,
        /** The database had lost the purge whose record is here, and whose time this is. */
        UNDONE,
        /** The database held the chain up to here when a loss was acknowledged. Nothing older vouches for it. */
        FOUND,
        /** A purge left this many proofs of the chain's held calls, which chained among themselves end in this hash. */
        PROOFS
    }

    public static Checkpoint sign(SigningKey key, Claim claim, String chain, Position position, Instant at) {
        return new Checkpoint(claim, chain, position, at, key.sign(statement(claim, chain, position, at)));
    }

    /** Empty if the line is not a checkpoint. It does not check the signature. */
    public static Optional<Checkpoint> parse(String line) {
        String[] words = line.strip().split(" ", -1);
        if (words.length != 7 || !words[0].equals(FORMAT) || !words[6].endsWith("==")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Checkpoint(
                    Claim.valueOf(words[1].toUpperCase(Locale.ROOT)),
                    words[2],
                    new Position(Long.parseLong(words[3]), Hash.parse(words[4])),
                    Instant.parse(words[5]),
                    words[6]));
        } catch (IllegalArgumentException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    public static boolean isOfLaterFormat(String line) {
        return LATER_FORMAT.matcher(line).lookingAt();
    }

    public long seq() {
        return position.seq();
    }

    /** A retired key cannot extend a chain. The other claims stand in records, which a chain must cover. */
    public boolean isSignedBy(TrustedKeys keys) {
        String statement = statement(claim, chain, position, at);
        return (claim == Claim.STORED || claim == Claim.OFFERED)
                ? keys.accept(statement, signature, chain, seq())
                : keys.accept(statement, signature);
    }

    /** Whether one of the keys signed it, but after its retirement. */
    public boolean isSignedTooLate(TrustedKeys keys) {
        return !isSignedBy(keys) && keys.accept(statement(claim, chain, position, at), signature);
    }

    public String line() {
        return statement(claim, chain, position, at) + " " + signature;
    }

    private static String statement(Claim claim, String chain, Position position, Instant at) {
        return String.join(
                " ",
                FORMAT,
                claim.name().toLowerCase(Locale.ROOT),
                chain,
                Long.toString(position.seq()),
                position.hash().toString(),
                at.toString());
    }
}
