package org.eatf.persistence.chain;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The database, as a chain sees it. */
public interface TrailStore {

    /** Where the chain ends, once any batch of it that is in doubt has been decided. A standby must not answer. */
    Position end(String chain) throws StoreException;

    /** Stores consecutive rows of one chain, all or none, and none unless the chain ends just before them. */
    void append(List<Row> rows) throws StoreException;

    /** The same, with the signed checkpoint of the last row, for a store that keeps it beside the chain's end. */
    default void append(List<Row> rows, Checkpoint end) throws StoreException {
        append(rows);
    }

    /** Moves the chain's end past records that are lost, unless it does not end at {@code from}. */
    default void skip(String chain, long from, Position to) throws StoreException {
        throw StoreException.of(new UnsupportedOperationException("this store cannot pass over lost records"));
    }

    /** The time of a record, if the store has it. */
    default Optional<Instant> timeOf(String chain, long seq) throws StoreException {
        return Optional.empty();
    }

    /** The checkpoint that came with the chain's last batch. Its signature has not been checked. */
    default Optional<Checkpoint> signedEnd(String chain) throws StoreException {
        return Optional.empty();
    }
}
