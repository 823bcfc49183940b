package org.eatf.persistence.internal.index;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An index with its time stamp, if it has one: a line of a chain's {@code .stamps}, or else of its {@code .index}.
 *
 * @param token an RFC 3161 TimeStampToken, in Base64
 */
public record StampedIndex(Index index, @Nullable String token) {

    private static final String FORMAT = "eatf-stamp-1";

    static Optional<StampedIndex> parse(String line) {
        String[] parts = line.split(" ", 3);
        return parts.length == 3 && parts[0].equals(FORMAT)
                ? Index.parse(parts[2]).map(index -> new StampedIndex(index, parts[1]))
                : Index.parse(line).map(index -> new StampedIndex(index, null));
    }

    public long afterSeq() {
        return index.after().seq();
    }

    public long throughSeq() {
        return index.through().seq();
    }

    String line() {
        return token == null ? index.line() : FORMAT + " " + token + " " + index.line();
    }
}
