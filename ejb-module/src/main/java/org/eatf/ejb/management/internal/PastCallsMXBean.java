package org.eatf.ejb.management.internal;

import java.util.List;
import org.eatf.ejb.management.Described;
import org.jspecify.annotations.Nullable;

/** What the database cannot answer throws, with the reason as its message. Times are ISO 8601, in UTC. */
@Described("The calls of all nodes as the audit database has them, ended or not")
public interface PastCallsMXBean {
    /** Its {@code outcome} is null while the trail has no end. */
    record PastCall(
            String callId,
            String node,
            @Nullable String imei,
            @Nullable String caller,
            String startedAt,
            @Nullable String outcome,
            int transfers) {}

    /**
     * Calls, newest first.
     *
     * @param readings what the text was taken for, such as {@code IMEI 35209900176148}
     * @param remarks why calls may be missing, or may be another caller's; each is a sentence
     */
    record Found(List<PastCall> calls, List<String> readings, List<String> remarks) {}

    /** A whole HTML page, and whether the trail has the call's end. */
    record CallPage(String html, boolean ended) {}

    /** The handovers that were requested in the five minutes from {@code since}, without tests. */
    record Period(String since, long completed, long failed) {}

    /**
     * Handovers, as {@code eatf report kpi} counts them.
     *
     * @param until when the database was asked
     * @param tests how many were left out as tests, which those of the lab are
     */
    record Transfers(String until, long completed, long failed, long tests, List<Period> periods) {}

    @Described("The transfers of the last hour, read at most every 5 s")
    Transfers getLastHour();

    @Described(value = "Finds the 100 newest calls that match, as eatf report calls does", readOnly = true)
    Found find(
            @Described(name = "text", value = "A number, URI, IMEI, IMSI, SIP Call-ID, ICID or call_id") String text);

    @Described(value = "Gives the page of eatf report call, or null if no such call is recorded", readOnly = true)
    @Nullable
    CallPage page(
            @Described(name = "callId", value = "The call's call_id") String callId,
            @Described(name = "zone", value = "Such as Europe/Berlin; UTC if it is empty or unknown") String zone);
}
