package org.eatf.ejb.management;

import java.util.List;
import org.jspecify.annotations.Nullable;

@Described("The emergency calls that this node has anchored and that have not ended")
public interface CallsMXBean {
    record CallRow(
            String callId,
            @Nullable String imei,
            @Nullable String caller,
            String service,
            String state,
            String startedAt,
            @Nullable String answeredAt,
            int transfers) {}

    record LegRow(String leg, String sipCallId, String state, String peer, String media) {}

    record CallDetail(CallRow call, List<LegRow> legs) {}

    @Described("How many calls are live")
    int getLiveCalls();

    @Described("The 20 newest calls")
    List<CallRow> getNewest();

    @Described(value = "Lists live calls, newest first", readOnly = true)
    List<CallRow> list(@Described(name = "limit", value = "How many at most, from 1 to 1000") int limit);

    @Described(value = "Finds the live calls of a device", readOnly = true)
    List<CallRow> findByImei(
            @Described(name = "imei", value = "14 to 16 digits, with or without separators") String imei);

    @Described(value = "Finds the live calls of a caller", readOnly = true)
    List<CallRow> findByCaller(
            @Described(name = "caller", value = "A number with its country code, or a URI") String caller);

    @Described(value = "Shows one call with its legs", readOnly = true)
    CallDetail show(@Described(name = "callId", value = "The call's call_id") String callId);

    @Described("Ends every leg of a call. The caller is cut off from the PSAP")
    void release(
            @Described(name = "callId", value = "The call's call_id") String callId,
            @Described(name = "reason", value = "Why; it goes into the audit trail") String reason);
}
