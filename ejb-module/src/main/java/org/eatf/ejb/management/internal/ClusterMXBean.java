package org.eatf.ejb.management.internal;

import java.util.List;
import java.util.Map;
import org.eatf.ejb.management.AlarmsMXBean.AlarmRow;
import org.eatf.ejb.management.CallsMXBean.LegRow;
import org.eatf.ejb.management.Described;
import org.jspecify.annotations.Nullable;

/** An operation that has not had its effect throws, with the reason as its message. Times are ISO 8601, in UTC. */
@Described("The whole cluster, from whichever node is asked. A node that stands alone is a cluster of one")
public interface ClusterMXBean {
    /**
     * A node, as it last reported itself.
     *
     * @param name its address, if it has not been heard of since this node started
     * @param state {@code serving}, {@code draining}, {@code stalled} or {@code stopped}, by its own word; {@code silent} if it
     *     is a member but its reports have ceased; {@code missing} if it is no member now; {@code unreported} if it is a
     *     member that has never reported, as one of release 0.1.0 does not
     * @param health null unless the state is the node's own word, since old figures would mislead
     */
    record NodeRow(
            String name,
            boolean self,
            @Nullable String address,
            String state,
            @Nullable String lastHeardAt,
            @Nullable HealthRow health) {}

    /**
     * What a node says of itself.
     *
     * @param stoppable whether it is draining, no record of it waits for the database, and it has no call, or only
     *     answered ones that a serving node will take over
     * @param counters since its start: {@code anchored}, {@code answered}, {@code transferred}, {@code failed},
     *     {@code returned}, {@code ended.OUTCOME} and {@code sip.COUNTER}
     */
    record HealthRow(
            String version,
            String startedAt,
            boolean ready,
            boolean stoppable,
            int liveCalls,
            long backlogRecords,
            long backlogAgeSeconds,
            List<AlarmRow> alarms,
            Map<String, Long> counters) {}

    /** Only {@link #show} gives the legs, which would make a long list too large. */
    record LiveCall(
            String callId,
            String node,
            @Nullable String imei,
            @Nullable String caller,
            String service,
            String state,
            String startedAt,
            @Nullable String answeredAt,
            int transfers,
            List<LegRow> legs) {}

    /**
     * Calls, newest first.
     *
     * @param matching how many there are, which may be more than are listed
     * @param remarks why calls may be missing, such as a node that did not answer; each is a sentence
     */
    record LiveCalls(List<LiveCall> calls, int matching, List<String> remarks) {}

    /**
     * A setting, with this node's value.
     *
     * @param expected what a value looks like
     * @param differences the other nodes that have another value, by name; only for a setting that all should share
     */
    record SettingRow(
            String key, String value, String source, boolean live, String expected, Map<String, String> differences) {}

    /** The nodes that have taken a change, and those that will when they are back. */
    record Spread(String key, String value, List<String> changed, List<String> pending) {}

    @Described("Every node, with its health, alarms and counters. It waits for none of them")
    List<NodeRow> getNodes();

    @Described("Every setting, secrets hidden, with the nodes that differ")
    List<SettingRow> getSettings();

    @Described(value = "Lists the live calls of all nodes, newest first", readOnly = true)
    LiveCalls list(@Described(name = "limit", value = "How many at most, from 1 to 100000") int limit);

    @Described(value = "Finds live calls on all nodes. It needs no database", readOnly = true)
    LiveCalls find(@Described(name = "text", value = "A number, URI, IMEI, SIP Call-ID or call_id") String text);

    @Described(value = "Lists the live calls that pass every filter", readOnly = true)
    LiveCalls filter(
            @Described(name = "filters", value = "Such as imei=35209900176148, one on each line") String filters,
            @Described(name = "limit", value = "How many at most, from 1 to 100000") int limit);

    @Described(value = "Shows one live call, whichever node has it", readOnly = true)
    LiveCall show(@Described(name = "callId", value = "The call's call_id, or its beginning") String callId);

    @Described("Ends every leg of a call, whichever node has it. The caller is cut off from the PSAP")
    void release(
            @Described(name = "callId", value = "The call's call_id") String callId,
            @Described(name = "reason", value = "Why; it goes into the audit trail") String reason);

    @Described("Makes a node refuse new calls with 503. Its calls and their transfers go on")
    void drain(@Described(name = "node", value = "The node's name") String node);

    @Described("Makes a node take new calls again")
    void resume(@Described(name = "node", value = "The node's name") String node);

    @Described("Changes a live setting on every node. One that is away takes it when it is back")
    Spread change(
            @Described(name = "key", value = "Such as eatf.source-release-delay") String key,
            @Described(name = "value", value = "As in the settings file; empty for the default") String value);

    @Described("Forgets a change on every node, so that each one's file or environment counts again")
    Spread reset(@Described(name = "key", value = "Such as eatf.source-release-delay") String key);
}
