package org.eatf.persistence.internal.index;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.chain.Row;
import org.jspecify.annotations.Nullable;

/** Gathers the calls of the records that a node stores, so that indexing them needs no database. Any thread may call. */
final class OpenStretches {

    /** An export reads a whole stretch, and the server holds a digest for each of its calls. */
    private static final int MOST_RECORDS = 200_000;

    private static final int MOST_CALLS = 50_000;
    private static final int MOST_WAITING = 4;

    record Gathered(Stretch stretch, CallTree tree) {}

    private final Deque<Gathered> closed = new ArrayDeque<>();
    private CallTree tree = new CallTree();
    private Position after = Position.START;
    private @Nullable Row last;

    /** Takes a committed batch, which follows {@code before}. */
    synchronized void add(Position before, List<Row> rows) {
        if (last == null
                || !last.chain().equals(rows.get(0).chain())
                || !last.position().equals(before)) {
            close();
            after = before;
            last = null;
        }
        for (Row row : rows) {
            // A purge cuts between two months, and so between two stretches.
            if (last != null && !last.month().equals(row.month())) {
                close();
            }
            tree.add(row.entry().callId(), row.hash());
            last = row;
            if (row.seq() - after.seq() >= MOST_RECORDS || tree.calls() >= MOST_CALLS) {
                close();
            }
        }
    }

    /** Ends the open stretch, if it has a record. */
    synchronized void close() {
        if (last != null && last.seq() > after.seq()) {
            if (closed.size() == MOST_WAITING) {
                closed.remove();
            }
            closed.add(new Gathered(Stretch.between(last.chain(), after, last.position()), tree));
            tree = new CallTree();
            after = last.position();
        }
    }

    synchronized @Nullable Gathered take() {
        return closed.poll();
    }

    synchronized boolean follows(String chain) {
        return (last != null && last.chain().equals(chain))
                || closed.stream()
                        .anyMatch(gathered -> gathered.stretch().chain().equals(chain));
    }
}
