package org.eatf.persistence.bundle;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.internal.index.TrailListener;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the parts of a bundle follow each other, unless the exporter states a jump.
 *
 * @param <K> what is followed: a chain, or a call in one
 */
final class Continuity<K> {

    /**
     * What one part covers. A hash is null where the part shows none.
     *
     * @param skipped how many records the exporter says lie between the part before and this one
     * @param lastAt the time of its last record, if it has one
     */
    record Step(
            long after,
            @Nullable Hash afterHash,
            long through,
            @Nullable Hash throughHash,
            long skipped,
            boolean timeStamped,
            @Nullable Instant lastAt) {}

    private record Reached(
            long seq, @Nullable Hash hash, @Nullable Instant lastAt) {}

    private final Map<K, Reached> reached = new HashMap<>();
    private final TrailListener listener;

    Continuity(TrailListener listener) {
        this.listener = listener;
    }

    boolean hasMet(K subject) {
        return reached.containsKey(subject);
    }

    Iterable<K> subjects() {
        return reached.keySet();
    }

    /** Returns whether the step jumps, which the reader must be told. */
    boolean follow(K subject, Step step, String part, String chain) throws Breach {
        Reached before = reached.get(subject);
        Instant lastBefore = before == null ? null : before.lastAt();
        reached.put(
                subject,
                new Reached(step.through(), step.throughHash(), step.lastAt() == null ? lastBefore : step.lastAt()));
        if (before != null && !joins(before, step)) {
            throw new Breach(part + " does not follow record " + before.seq() + " of chain " + chain
                    + ": a part was left out, repeated or replaced");
        }
        boolean jumps = before != null && step.skipped() > 0;
        // What is missing may lie anywhere after the last record before, whatever times the part itself gives.
        if (jumps || (!step.timeStamped() && (before != null || step.lastAt() == null))) {
            listener.unfixedAfter(chain, lastBefore);
        }
        return jumps;
    }

    private static boolean joins(Reached before, Step step) {
        if (step.skipped() < 0 || step.after() != Math.addExact(before.seq(), step.skipped())) {
            return false;
        }
        Hash hash = before.hash();
        return step.skipped() > 0 || hash == null || step.afterHash() == null || hash.equals(step.afterHash());
    }
}
