package org.eatf.persistence.internal.index;

import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.verify.Breach;
import org.jspecify.annotations.Nullable;

/** Follows a verification, of the database or of a bundle. What it is told holds only if that ends without a breach. */
public interface TrailListener {

    TrailListener NONE = new TrailListener() {};

    /**
     * Where some records lie: after record {@code after}, and up to {@code through}.
     *
     * @param calls whose records were followed there; none stands for all
     */
    record Range(String chain, long after, long through, Set<UUID> calls) {}

    default void record(String chain, long seq, String node, Entry entry) {}

    /**
     * Ends the records since the last stretch.
     *
     * @param stamped an index that they were held against, so that its time stamp binds them
     */
    default void stretch(Range range, @Nullable StampedIndex stamped) throws Breach {}

    /** Records that could not be followed, since they were purged or lost. */
    default void skipped(Range range) {}

    /**
     * Records that the database lacks, and of which a node's key says that they were lost.
     *
     * @param stamped the first time-stamped index that had any of them
     */
    default void lost(Range range, @Nullable StampedIndex stamped) throws Breach {}

    /** Names records that a period's bundle lacks, since its exporter says that they were purged or lost. */
    default void leftOut(String records) {}

    /** Records of the chain made after this time may be missing unseen; if it is null, those of any time. */
    default void unfixedAfter(String chain, @Nullable Instant time) {}
}
