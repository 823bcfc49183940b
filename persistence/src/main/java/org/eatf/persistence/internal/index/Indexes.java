package org.eatf.persistence.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.eatf.persistence.chain.TrustedKeys;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** The indexes of one chain from all its files: each once, with its time stamp, in order and in constant memory. */
public final class Indexes implements Closeable {

    private record Next(StampedIndex stamped, IndexLog.Lines rest) {}

    private final String chain;
    private final List<IndexLog.Lines> files = new ArrayList<>();
    private final PriorityQueue<Next> queue = new PriorityQueue<>(
            Comparator.comparingLong((Next next) -> next.stamped().throughSeq())
                    .thenComparing(next -> next.stamped().token() == null)
                    // The writer's own goes before a survivor's that spans several.
                    .thenComparingLong(next -> -next.stamped().afterSeq()));

    Indexes(String chain) {
        this.chain = chain;
    }

    void add(IndexLog.Lines lines) throws IOException {
        files.add(lines);
        readOn(lines);
    }

    /** The next one, unchecked. */
    public @Nullable StampedIndex peek() {
        Next next = queue.peek();
        return next == null ? null : next.stamped();
    }

    /** Passes over the next one, and its copies. */
    public void skip() throws IOException {
        Index passed = queue.element().stamped().index();
        while (!queue.isEmpty() && queue.element().stamped().index().equals(passed)) {
            readOn(queue.remove().rest());
        }
    }

    /** Passes over those that end before record {@code seq}, and gives the last of them, unchecked. */
    public @Nullable StampedIndex skipBefore(long seq) throws IOException {
        StampedIndex last = null;
        for (StampedIndex next = peek(); next != null && next.throughSeq() < seq; next = peek()) {
            last = next;
            skip();
        }
        return last;
    }

    public StampedIndex checked(StampedIndex stamped, TrustedKeys keys) throws Breach {
        if (!stamped.index().chain().equals(chain)) {
            throw new Breach(stamped.index().describe() + " is in a file of chain " + chain);
        }
        if (!stamped.index().isSignedBy(keys)) {
            throw new Breach(stamped.index().describe() + " is not signed by a given public key");
        }
        return stamped;
    }

    @Override
    public void close() throws IOException {
        for (IndexLog.Lines lines : files) {
            lines.close();
        }
    }

    private void readOn(IndexLog.Lines lines) throws IOException {
        StampedIndex next = lines.next();
        if (next != null) {
            queue.add(new Next(next, lines));
        }
    }
}
