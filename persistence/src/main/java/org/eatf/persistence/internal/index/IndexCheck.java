package org.eatf.persistence.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.eatf.persistence.verify.Breach;
import org.eatf.persistence.verify.Checkpoints;
import org.eatf.persistence.verify.Snapshot;
import org.jspecify.annotations.Nullable;

/** Holds a chain's records against its indexes, while they are verified. */
public final class IndexCheck implements Closeable {

    private final Snapshot snapshot;
    private final String chain;
    private final TrailListener listener;
    private final Indexes indexes;
    private Position position;
    private long toldThrough;

    /** The calls since the next index began; null if that beginning was not seen. */
    private @Nullable CallTree tree;

    public IndexCheck(Snapshot snapshot, String chain, TrailListener listener) throws IOException {
        this.snapshot = snapshot;
        this.chain = chain;
        this.listener = listener;
        indexes = snapshot.indexes().open(chain);
        position = snapshot.start(chain);
        toldThrough = position.seq();
        if (toldThrough > 0) {
            listener.skipped(new TrailListener.Range(chain, 0, toldThrough, Set.of()));
        }
    }

    /** A breach for each chain of which only the indexes are left. */
    public static List<String> removedChains(Snapshot snapshot) {
        return snapshot.indexes().chains().stream()
                .filter(chain -> !snapshot.signedChains().contains(chain))
                .map(chain -> "chain " + chain + " has indexes or time stamps, but its checkpoints were removed")
                .toList();
    }

    /** Takes the next record, whose hash has been checked. */
    public void follow(Row row) throws IOException, Breach {
        if (row.seq() != position.seq() + 1) {
            passLoss(row.seq() - 1, false);
        }
        indexes.skipBefore(row.seq());
        StampedIndex next = indexes.peek();
        if (next != null && next.afterSeq() == row.seq() - 1) {
            tree = new CallTree();
        }
        if (tree != null) {
            tree.add(row.entry().callId(), row.hash());
        }
        position = row.position();
        listener.record(chain, row.seq(), row.node(), row.entry());
        for (; next != null && next.throughSeq() == row.seq(); next = indexes.peek()) {
            compare(indexes.checked(next, snapshot.keys()));
            indexes.skip();
        }
    }

    /** The chain has been walked; {@code lastSeq} is that of the last record, or of the end of a loss behind it. */
    public void end(long lastSeq) throws IOException, Breach {
        if (lastSeq > position.seq()) {
            passLoss(lastSeq, true);
        }
        indexes.skipBefore(position.seq() + 1);
        StampedIndex beyond = indexes.peek();
        if (beyond != null && !isSignedBeyond()) {
            throw Breach.of(
                    chain,
                    position.seq() + 1,
                    "is missing: the end was cut off and signed anew; there is "
                            + indexes.checked(beyond, snapshot.keys()).index().describe());
        }
        tell(null);
    }

    @Override
    public void close() throws IOException {
        indexes.close();
    }

    /** A loss at the chain's end takes all later indexes with it: a survivor's may reach beyond the last checkpoint. */
    private void passLoss(long lastLost, boolean atEnd) throws IOException, Breach {
        // No later hash depends on the records before a loss in a way that can be checked.
        tell(null);
        tree = null;
        indexes.skipBefore(position.seq() + 1);
        long through = lastLost;
        StampedIndex first = null;
        for (StampedIndex next = indexes.peek(); next != null; next = indexes.peek()) {
            if (first == null && next.token() != null && (atEnd || next.afterSeq() < lastLost)) {
                first = indexes.checked(next, snapshot.keys());
            }
            if (next.throughSeq() > through) {
                if (!atEnd) {
                    break;
                }
                through = indexes.checked(next, snapshot.keys()).throughSeq();
            }
            indexes.skip();
        }
        listener.lost(new TrailListener.Range(chain, position.seq(), through, Set.of()), first);
        toldThrough = through;
    }

    private void compare(StampedIndex stamped) throws Breach {
        Index index = stamped.index();
        if (!index.through().equals(position) || (tree != null && !tree.root().equals(index.root()))) {
            throw Breach.of(
                    chain,
                    index.after().seq() + 1,
                    position.seq(),
                    "was changed and signed anew: it does not match the "
                            + (stamped.token() == null ? "" : "time-stamped ") + "index of " + index.at());
        }
        tree = null;
        if (stamped.token() != null) {
            tell(stamped);
        }
    }

    private void tell(@Nullable StampedIndex stamped) throws Breach {
        if (position.seq() > toldThrough) {
            listener.stretch(new TrailListener.Range(chain, toldThrough, position.seq(), Set.of()), stamped);
            toldThrough = position.seq();
        }
    }

    /** Then the checkpoints have told already whether the end is cut off, lost or only late. */
    private boolean isSignedBeyond() throws IOException, Breach {
        try (Checkpoints checkpoints = snapshot.checkpoints(chain)) {
            Checkpoint last = checkpoints.skipThrough(Long.MAX_VALUE);
            return last != null && last.seq() > position.seq();
        }
    }
}
