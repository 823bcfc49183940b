package org.eatf.ejb.management;

import java.util.Map;
import org.eatf.ejb.metrics.RecentTimes;

@Described("Calls and transfers since this node started")
public interface StatisticsMXBean {

    @Described("Emergency calls that were anchored")
    long getAnchored();

    @Described("Emergency calls that a PSAP answered")
    long getAnswered();

    @Described("Calls that ended, by outcome")
    Map<String, Long> getEndedByOutcome();

    @Described("Transfers that were completed")
    long getTransferred();

    @Described("Calls that went back to their source leg after a cancelled handover")
    long getReturned();

    @Described("Transfers that did not complete, requests for unknown devices included")
    long getFailed();

    @Described("Transfers by how they ended")
    Map<String, Long> getTransfersByResult();

    @Described("Transfers that did not complete, by SIP status and reason")
    Map<String, Long> getFailuresByCause();

    @Described("Completed transfers by the call's phase. An eCall counts in its phase and under ecall")
    Map<String, Long> getTransferredByPhase();

    @Described("Transfers that did not complete, by the call's phase. An eCall counts in its phase and under ecall")
    Map<String, Long> getFailedByPhase();

    @Described("Milliseconds from the MSC's INVITE to its answer, over the last 10,000 completed transfers")
    RecentTimes.Percentiles getTransferMillis();
}
