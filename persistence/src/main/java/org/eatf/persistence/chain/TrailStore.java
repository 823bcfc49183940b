package org.eatf.persistence.chain;

import java.util.List;

/** The database, as a chain sees it. */
public interface TrailStore {

    /** Where the chain ends, once any batch of it that is in doubt has been decided. */
    Position end(String chain) throws StoreException;

    /** Stores consecutive rows of one chain, all or none, and none unless the chain ends just before them. */
    void append(List<Row> rows) throws StoreException;

    /** The same, with the signed checkpoint of the last row, for a store that keeps it beside the chain's end. */
    default void append(List<Row> rows, Checkpoint end) throws StoreException {
        append(rows);
    }
}
