package org.eatf.persistence.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.Loss;
import org.eatf.persistence.store.Schema;
import org.eatf.persistence.store.Sql;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Checkpoints;
import org.eatf.persistence.verify.Snapshot;
import org.jspecify.annotations.Nullable;

/** Divides the unpurged part of a chain into stretches: by its indexes, and where it has none by its checkpoints. */
public final class Stretches implements Closeable {

    private final Snapshot snapshot;
    private final String chain;
    private final long lastRecord;
    private final List<Loss> losses;
    private final Checkpoints checkpoints;
    private final Indexes indexes;
    private Position reached;

    public Stretches(Snapshot snapshot, String chain) throws SQLException, IOException, Breach {
        this.snapshot = snapshot;
        this.chain = chain;
        reached = snapshot.start(chain);
        lastRecord = Sql.list(
                        snapshot.connection(),
                        "SELECT max(seq) FROM " + Schema.ALL_RECORDS + " WHERE chain = ?",
                        row -> row.getLong(1),
                        chain)
                .get(0);
        losses = snapshot.losses().stillMissing(snapshot.connection(), chain);
        checkpoints = snapshot.checkpoints(chain);
        try {
            indexes = snapshot.indexes().open(chain);
        } catch (IOException e) {
            checkpoints.close();
            throw e;
        }
    }

    /**
     * The stretch that has this record, which must lie after the stretch that was given last. No stretch reaches into a
     * loss, and for a lost record it is the first one behind that.
     */
    public Stretch around(long wanted) throws IOException, Breach {
        long seq = wanted;
        long unbrokenThrough = lastRecord;
        for (Loss loss : losses) {
            if (loss.after().seq() < seq) {
                reach(loss.through());
                seq = Math.max(seq, loss.through().seq() + 1);
            } else {
                unbrokenThrough = Math.min(unbrokenThrough, loss.after().seq());
            }
        }
        // Where a stretch begins needs no signature: the hash at its end depends on it.
        StampedIndex passed = indexes.skipBefore(seq);
        if (passed != null) {
            reach(passed.index().through());
        }
        StampedIndex next = indexes.peek();
        Stretch found;
        if (next != null && next.throughSeq() > unbrokenThrough) {
            found = unindexed(seq, null);
        } else if (next != null && next.afterSeq() < seq && next.afterSeq() >= reached.seq()) {
            found = Stretch.of(indexes.checked(next, snapshot.keys()));
        } else {
            found = unindexed(seq, next);
        }
        reached = found.through();
        return found;
    }

    @Override
    public void close() throws IOException {
        try (indexes) {
            checkpoints.close();
        }
    }

    /** It ends at a checkpoint, or sooner where the next index begins, or ends if a purge has taken its beginning. */
    private Stretch unindexed(long seq, @Nullable StampedIndex next) throws IOException, Breach {
        Checkpoint before = checkpoints.skipThrough(seq - 1);
        if (before != null) {
            reach(before.position());
        }
        Position border = null;
        if (next != null) {
            Index index = indexes.checked(next, snapshot.keys()).index();
            border = next.afterSeq() >= seq ? index.after() : index.through();
        }
        Checkpoint end = checkpoints.nextThrough(border == null ? Long.MAX_VALUE : border.seq());
        Position through = end == null ? border : end.position();
        if (through == null) {
            throw Breach.of(chain, seq, "is covered by no checkpoint");
        }
        return Stretch.between(chain, reached, through);
    }

    private void reach(Position position) {
        reached = position.seq() > reached.seq() ? position : reached;
    }
}
