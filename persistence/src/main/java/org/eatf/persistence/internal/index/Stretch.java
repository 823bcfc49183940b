package org.eatf.persistence.internal.index;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.RowCursor;
import org.jspecify.annotations.Nullable;

/**
 * The records of a chain between two signed positions.
 *
 * @param stamped the index of just these records, if there is one
 * @param kept whether they are what a purge has kept, chained among themselves
 */
public record Stretch(
        String chain,
        Position after,
        Position through,
        @Nullable StampedIndex stamped,
        boolean kept) {

    /** Is given the records in order. Each has the hash that follows from {@code previous}. */
    public interface Reader {
        void take(Row row, Hash previous) throws IOException;
    }

    public static Stretch of(StampedIndex stamped) {
        Index index = stamped.index();
        return new Stretch(index.chain(), index.after(), index.through(), stamped, false);
    }

    public static Stretch between(String chain, Position after, Position through) {
        return new Stretch(chain, after, through, null, false);
    }

    public static Stretch keptThrough(Checkpoint kept) {
        return new Stretch(kept.chain(), Position.START, kept.position(), null, true);
    }

    /** Recomputes the chain. Only when it returns are the records known to be those that were signed. */
    public void read(Connection connection, Reader reader) throws SQLException, IOException, Breach {
        Position position = after;
        try (RowCursor rows = new RowCursor(connection, chain, after.seq(), through.seq())) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                Hash previous = position.hash();
                position = row.link().after(chain, position);
                if (!kept && !position.hash().equals(row.hash())) {
                    throw Breach.of(row, "does not match its hash, or follows a record that is missing");
                }
                reader.take(new Row(chain, row.seq(), row.month(), row.node(), row.entry(), position.hash()), previous);
            }
        }
        if (!position.equals(through)) {
            throw Breach.of(
                    chain, after.seq() + 1, through.seq(), "does not match the checkpoint of record " + through.seq());
        }
    }

    /** Like {@link #read}, and gives the tree of the calls, which must be the one in the index. */
    public CallTree readTree(Connection connection, Reader reader) throws SQLException, IOException, Breach {
        CallTree tree = new CallTree();
        read(connection, (row, previous) -> {
            tree.add(row.entry().callId(), row.hash());
            reader.take(row, previous);
        });
        if (stamped != null && !tree.root().equals(stamped.index().root())) {
            throw new Breach(stamped.index().describe() + " is not the index of those records");
        }
        return tree;
    }
}
