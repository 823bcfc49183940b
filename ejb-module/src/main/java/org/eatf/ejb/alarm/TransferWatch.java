package org.eatf.ejb.alarm;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.TransferResult;

/** Judges the transfers of the last five minutes. Any thread may call. */
final class TransferWatch {
    private static final int WINDOW_SECONDS = 300;
    private static final int FEWEST_FAILURES = 3;
    private static final int ONE_IN = 10;

    private record Tally(long failed, long all) {
        Tally plus(Tally other) {
            return new Tally(failed + other.failed, all + other.all);
        }
    }

    private final NavigableMap<Long, Tally> bySecond = new TreeMap<>();

    synchronized void report(Instant at, Fact.TransferEnded transfer) {
        // An MSC may ask several EATFs for a device, give up a handover, or offer again after our 488.
        boolean routine = transfer.callId() == null
                || transfer.result() == TransferResult.CANCELLED
                || (transfer.result() == TransferResult.REFUSED && transfer.status() == 488);
        if (!routine) {
            boolean failed = transfer.result() != TransferResult.COMPLETED;
            bySecond.merge(at.getEpochSecond(), new Tally(failed ? 1 : 0, 1), Tally::plus);
        }
    }

    synchronized Optional<String> problem(Instant now) {
        bySecond.headMap(now.getEpochSecond() - WINDOW_SECONDS, true).clear();
        Tally sum = bySecond.values().stream().reduce(new Tally(0, 0), Tally::plus);
        return sum.failed() >= FEWEST_FAILURES && sum.failed() * ONE_IN >= sum.all()
                ? Optional.of("%,d of %,d in five minutes".formatted(sum.failed(), sum.all()))
                : Optional.empty();
    }
}
