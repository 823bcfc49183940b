package org.eatf.persistence.chain;

import java.time.LocalDate;
import org.eatf.persistence.entry.Entry;

/** A record in its place in a chain, as the database holds it. */
public record Row(String chain, long seq, LocalDate month, String node, Entry entry, Hash hash) {

    public Link link() {
        return Link.of(seq, node, entry);
    }

    public Position position() {
        return new Position(seq, hash);
    }
}
