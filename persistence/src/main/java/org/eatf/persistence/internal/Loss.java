package org.eatf.persistence.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.entry.Event;
import org.jspecify.annotations.Nullable;

/**
 * A signed statement that the database has lost a chain's records after one position and through another, written as one
 * line of text. It names both hashes, so it fits no other loss.
 *
 * @param acknowledged whether an operator has accepted the loss; otherwise the chain's writer only states it
 */
public record Loss(boolean acknowledged, String chain, Position after, Position through, Instant at, String signature) {

    private static final String FORMAT = "eatf-loss-1";
    private static final String ACKNOWLEDGED = "acknowledged";

    public static Loss sign(
            SigningKey key, boolean acknowledged, String chain, Position after, Position through, Instant at) {
        String statement = new Loss(acknowledged, chain, after, through, at, "").statement();
        return new Loss(acknowledged, chain, after, through, at, key.sign(statement));
    }

    /** Empty if the line is not such a statement. It does not check the signature. */
    public static Optional<Loss> parse(String line) {
        String[] words = line.split(" ", -1);
        if (words.length != 9 || !words[0].equals(FORMAT)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Loss(
                    words[1].equals(ACKNOWLEDGED),
                    words[2],
                    new Position(Long.parseLong(words[3]), Hash.parse(words[4])),
                    new Position(Long.parseLong(words[5]), Hash.parse(words[6])),
                    Instant.parse(words[7]),
                    words[8]));
        } catch (IllegalArgumentException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    /** As a gap, an alarm and a verdict name the records. */
    public static String describe(String chain, Position after, Position through) {
        return "records " + (after.seq() + 1) + " to " + through.seq() + " of chain " + chain;
    }

    public String describe() {
        return describe(chain, after, through);
    }

    /** Its row in {@code report.gaps}, without the signed lines. */
    public Event gap(@Nullable Instant since, Instant until) {
        String detail = (through.seq() - after.seq()) + " records were lost with the database: " + describe()
                + (Chain.isAdministration(chain) ? "; a legal hold among them must be placed again" : "");
        return Event.period(since, until, Event.GAP, detail);
    }

    public boolean isSignedBy(TrustedKeys keys) {
        return keys.accept(statement(), signature);
    }

    public String line() {
        return statement() + " " + signature;
    }

    private String statement() {
        return String.join(
                " ",
                FORMAT,
                acknowledged ? ACKNOWLEDGED : "stated",
                chain,
                Long.toString(after.seq()),
                after.hash().toString(),
                Long.toString(through.seq()),
                through.hash().toString(),
                at.toString());
    }
}
