package org.eatf.ejb.management;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.eatf.callcontrol.fact.Outcome;
import org.eatf.callcontrol.fact.Phase;
import org.eatf.callcontrol.fact.TransferResult;
import org.eatf.ejb.metrics.CallStatistics;
import org.eatf.ejb.metrics.CallStatistics.TransferKind;
import org.eatf.ejb.metrics.RecentTimes;

record StatisticsBean(CallStatistics statistics) implements StatisticsMXBean {
    private static final Predicate<TransferKind> COMPLETED = kind -> kind.result() == TransferResult.COMPLETED;

    @Override
    public long getAnchored() {
        return statistics.anchored();
    }

    @Override
    public long getAnswered() {
        return statistics.answered();
    }

    @Override
    public Map<String, Long> getEndedByOutcome() {
        return table(Outcome.values(), statistics::ended);
    }

    @Override
    public long getTransferred() {
        return statistics.transfers(COMPLETED);
    }

    @Override
    public long getReturned() {
        return statistics.returned();
    }

    @Override
    public long getFailed() {
        return statistics.transfers(COMPLETED.negate());
    }

    @Override
    public Map<String, Long> getTransfersByResult() {
        return table(TransferResult.values(), result -> statistics.transfers(kind -> kind.result() == result));
    }

    @Override
    public Map<String, Long> getFailuresByCause() {
        return statistics.failuresByCause();
    }

    @Override
    public Map<String, Long> getTransferredByPhase() {
        return byPhase(COMPLETED);
    }

    @Override
    public Map<String, Long> getFailedByPhase() {
        return byPhase(COMPLETED.negate());
    }

    @Override
    public RecentTimes.Percentiles getTransferMillis() {
        return statistics.transferTimes();
    }

    private Map<String, Long> byPhase(Predicate<TransferKind> which) {
        Map<String, Long> table =
                table(Phase.values(), phase -> statistics.transfers(which.and(kind -> kind.phase() == phase)));
        table.put("ecall", statistics.transfers(which.and(TransferKind::ecall)));
        return table;
    }

    private static <E extends Enum<E>> Map<String, Long> table(E[] keys, ToLongFunction<E> count) {
        Map<String, Long> table = new TreeMap<>();
        for (E key : keys) {
            table.put(CallStatistics.label(key), count.applyAsLong(key));
        }
        return table;
    }
}
