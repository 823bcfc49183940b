package org.eatf.ejb.management;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eatf.ejb.alarm.Readings;
import org.eatf.ejb.management.NodeMessage.Report;
import org.eatf.ejb.management.internal.ClusterMXBean.HealthRow;
import org.eatf.settings.LiveSettings;

/** What this node says of itself, from its own MBeans. */
record OwnReport(
        NodeBean node,
        AlarmsMXBean alarms,
        StatisticsMXBean statistics,
        SipMXBean sip,
        LiveSettings settings,
        Roster roster)
        implements Supplier<Report> {
    private static final Duration SETTLING = Duration.ofSeconds(2);
    private static final String VERSION =
            Objects.requireNonNullElse(OwnReport.class.getPackage().getImplementationVersion(), "(unpackaged)");

    @Override
    public Report get() {
        Readings now = node.node().get();
        long backlog = now.audit().backlogRecords();
        HealthRow health = new HealthRow(
                VERSION,
                node.getStartedAt(),
                now.ready(),
                now.draining() && backlog == 0 && (now.liveCalls() == 0 || canHandOver()),
                now.liveCalls(),
                backlog,
                now.audit().backlogAge().toSeconds(),
                alarms.getActive(),
                counters());
        return new Report(node.getName(), now.state(), health, CommonSettings.of(settings.current()));
    }

    /** Another node that was drained at about the same time may be stopped too, so its report must be a later one. */
    private boolean canHandOver() {
        return roster.anyServesSince(node.changedAt().get() + SETTLING.toNanos())
                && node.service().calls().stream()
                        .allMatch(call ->
                                call.answeredAt() != null && !call.state().equals("transferring"));
    }

    private Map<String, Long> counters() {
        Map<String, Long> counters = new TreeMap<>(Map.of(
                "anchored", statistics.getAnchored(),
                "answered", statistics.getAnswered(),
                "transferred", statistics.getTransferred(),
                "failed", statistics.getFailed(),
                "returned", statistics.getReturned()));
        statistics.getEndedByOutcome().forEach((outcome, count) -> counters.put("ended." + outcome, count));
        sip.getCounters().forEach((counter, count) -> counters.put("sip." + counter, count));
        return counters;
    }
}
