package org.eatf.settings.internal;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a {@link SharedTable}. Of two for one key, every node keeps the greater.
 *
 * @param at milliseconds since 1970
 * @param value null for a removal, which is kept so that a node that was away does not bring the entry back
 */
public record Revision(long at, @Nullable String value) implements Comparable<Revision> {
    private static final Comparator<Revision> ORDER = Comparator.comparingLong(Revision::at)
            .thenComparing(Revision::value, Comparator.nullsLast(Comparator.naturalOrder()));

    /** Outranks {@code before}, even if that came from a clock that is ahead. */
    public static Revision after(@Nullable Revision before, @Nullable String value) {
        return new Revision(Math.max(System.currentTimeMillis(), before == null ? 0 : before.at + 1), value);
    }

    public boolean outranks(@Nullable Revision other) {
        return other == null || compareTo(other) > 0;
    }

    @Override
    public int compareTo(Revision other) {
        return ORDER.compare(this, other);
    }
}
