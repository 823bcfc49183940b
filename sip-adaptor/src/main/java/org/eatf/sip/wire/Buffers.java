package org.eatf.sip.wire;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds the memory that all connections together hold for unfinished and unsent messages, since the limits of each,
 * times their number, would pass any heap. Those that hold most are dropped. Only the loop may call.
 */
final class Buffers {
    static final long LIMIT = 32 * 1024 * 1024;

    interface Holder {
        long held();

        void drop();
    }

    private final Map<Holder, Long> noted = new HashMap<>();
    private long total;

    /** To be called when a holder may have grown. That it has shrunk is found out here. */
    void check(Holder holder) {
        note(holder);
        if (total > LIMIT) {
            List<Holder> holders = List.copyOf(noted.keySet());
            holders.forEach(this::note);
            // Well under the limit, so that this search stays rare.
            holders.stream()
                    .sorted(Comparator.comparingLong((Holder each) -> noted.getOrDefault(each, 0L))
                            .reversed())
                    .takeWhile(each -> total > LIMIT * 3 / 4)
                    .forEachOrdered(each -> {
                        forget(each);
                        each.drop();
                    });
        }
    }

    void forget(Holder holder) {
        Long before = noted.remove(holder);
        total -= before == null ? 0 : before;
    }

    private void note(Holder holder) {
        long now = holder.held();
        Long before = noted.put(holder, now);
        total += now - (before == null ? 0 : before);
    }
}
